#include "engine/model/system_exclusive.h"

#include <algorithm>

namespace timbrel {
namespace {

constexpr std::uint8_t kRolandId = 0x41;
constexpr std::uint8_t kYamahaId = 0x43;
constexpr std::uint8_t kUniversalId = 0x7E;
constexpr std::uint8_t kUniversalRealTimeId = 0x7F;
constexpr std::size_t kTuningNameBytes = 16;
constexpr int kPitchClassCount = 12;

/// One byte counts in cents from 64. Two span a semitone each way.
double semitonesOfOffset(std::span<const std::uint8_t> bytes)
{
    return bytes.size() == 1 ? (bytes[0] - 64) / 100.0 : (128 * bytes[0] + bytes[1] - 8192) / 8192.0;
}

/// GS and XG give the master tuning as four nibbles, in tenths of a cent from 1024.
double semitonesOfNibbles(std::span<const std::uint8_t> nibbles)
{
    int tenths = 0;
    for (const std::uint8_t nibble : nibbles.first(4))
        tenths = 16 * tenths + nibble % 16;
    return std::clamp((tenths - 1024) / 1000.0, -1.0, 1.0);
}

/// GS numbers its parts with the drums first.
int channelOfGsPart(int part)
{
    if (part == 0)
        return kDrumChannel;
    return part <= kDrumChannel ? part - 1 : part;
}

} // namespace

SystemExclusive::SystemExclusive(Bytes bytes) noexcept
{
    if (!bytes.empty() && bytes.back() == kSysExEnd)
        bytes = bytes.first(bytes.size() - 1);
    if (bytes.size() < 4 || std::ranges::max(bytes) > 127)
        return;
    // The second byte names a device. Timbrel answers to all of them.
    const Bytes body = bytes.subspan(2);
    if (bytes[0] == kUniversalId || bytes[0] == kUniversalRealTimeId)
        readUniversal(bytes[0] == kUniversalRealTimeId, body);
    else if (bytes[0] == kRolandId && body[0] == 0x42 && body[1] == 0x12 && body.size() >= 7)
        readGs(body.subspan(2, body.size() - 3)); // Less the checksum, which many files get wrong.
    else if (bytes[0] == kYamahaId && body[0] == 0x4C && body.size() >= 5)
        readXg(body.subspan(1));
    else
        add(MidiSetting::Unknown, 0);
}

void SystemExclusive::readUniversal(bool isRealTime, Bytes body)
{
    const int family = body[0];
    const int form = body[1];
    body = body.subspan(2);
    if (family == 0x08) {
        readTuning(form, body);
    } else if (!isRealTime) {
        if (family == 0x09 && (form == 1 || form == 3))
            add(MidiMessage::reset(form == 1 ? MidiStandard::Gm : MidiStandard::Gm2));
    } else if (family == 0x04 && form == 1 && body.size() >= 2) {
        add(MidiSetting::MasterVolume, std::min(1.0, (128 * body[1] + body[0]) / (128.0 * 127)));
    } else if (family == 0x04 && form == 3 && body.size() >= 2) {
        add(MidiSetting::MasterFineTuning, semitonesOfOffset(std::array{body[1], body[0]}));
    } else if (family == 0x04 && form == 4 && body.size() >= 2) {
        add(MidiSetting::MasterCoarseTuning, body[1] - 64);
    } else if (family == 0x04 || family == 0x09 || family == 0x0A) {
        add(MidiSetting::Unknown, 0); // Balance, effects, controller routing and single drums.
    }
}

void SystemExclusive::readTuning(int form, Bytes body)
{
    enum Form { Dump = 1, Keys, BankDump = 4, ScaleDump, FineScaleDump, BankKeys, Scale, FineScale };
    if (form == Scale || form == FineScale) {
        if (body.size() > 3)
            readScale(body.first(3), body.subspan(3), form == Scale ? 1 : 2);
        return;
    }
    // The bank is passed over: there are 128 programs in all.
    const std::size_t programAt = form >= BankDump ? 1 : 0;
    if (body.size() < programAt + 2)
        return;
    const int program = body[programAt];
    body = body.subspan(programAt + 1);
    const Bytes dump = body.subspan(std::min(kTuningNameBytes, body.size()));
    if (form == Keys || form == BankKeys)
        for (std::size_t at = 1; at + 4 <= body.size(); at += 4)
            readKeyTuning(program, body[at], body.subspan(at + 1, 3));
    else if (form == Dump || form == BankDump)
        for (std::size_t key = 0; key < kMidiKeyCount && 3 * key + 3 <= dump.size(); ++key)
            readKeyTuning(program, static_cast<int>(key), dump.subspan(3 * key, 3));
    else if (form == ScaleDump || form == FineScaleDump)
        readScaleDump(program, dump, form == ScaleDump ? 1 : 2);
}

void SystemExclusive::readKeyTuning(int program, int key, Bytes pitch)
{
    const bool meansNoChange = std::ranges::min(pitch) == 127;
    if (!meansNoChange)
        add(MidiSetting::KeyTuning, pitch[0] + (128 * pitch[1] + pitch[2]) / 16384.0, program, key);
}

void SystemExclusive::readScale(Bytes channelMask, Bytes offsets, std::size_t bytesEach)
{
    if (offsets.size() < kPitchClassCount * bytesEach)
        return;
    const int channels = channelMask[0] << 14 | channelMask[1] << 7 | channelMask[2];
    for (int channel = 0; channel < kMidiChannelCount; ++channel)
        for (int step = 0; step < kPitchClassCount && (channels >> channel & 1) != 0; ++step)
            add(MidiSetting::ScaleTuning, semitonesOfOffset(offsets.subspan(step * bytesEach, bytesEach)),
                channel, step);
}

void SystemExclusive::readScaleDump(int program, Bytes offsets, std::size_t bytesEach)
{
    for (int key = 0; key < kMidiKeyCount && offsets.size() >= kPitchClassCount * bytesEach; ++key)
        add(MidiSetting::KeyTuning,
            key + semitonesOfOffset(offsets.subspan(key % kPitchClassCount * bytesEach, bytesEach)), program,
            key);
}

// Both makers give a three-byte address, and then values for it and the addresses after it.
void SystemExclusive::readGs(Bytes body)
{
    const Bytes values = body.subspan(3);
    const bool isSystem = body[0] == 0x40 && body[1] == 0;
    if ((isSystem || body[0] == 0) && body[2] == 0x7F)
        add(MidiMessage::reset(MidiStandard::Gs));
    else if (isSystem && body[2] == 0 && values.size() >= 4)
        add(MidiSetting::MasterFineTuning, semitonesOfNibbles(values));
    else if (isSystem && body[2] == 4)
        add(MidiSetting::MasterVolume, values[0] / 127.0);
    else if (isSystem && body[2] == 5)
        add(MidiSetting::MasterCoarseTuning, values[0] - 64);
    else if (body[0] == 0x40 && body[1] / 16 == 1)
        for (int i = 0; i < std::ssize(values); ++i)
            readGsPart(channelOfGsPart(body[1] % 16), body[2] + i, values[i]);
    else
        add(MidiSetting::Unknown, 0);
}

void SystemExclusive::readGsPart(int channel, int address, int value)
{
    if (address == 0x15)
        add(MidiSetting::DrumPart, value > 0 ? 1 : 0, channel);
    else if (address == 0x16)
        add(MidiSetting::KeyShift, value - 64, channel);
    else if (address == 0x19 || (address == 0x1C && value > 0)) // A pan of 0 is random.
        add(MidiMessage::control(channel, address == 0x19 ? cc::kVolume : cc::kPan, value));
    else if (address >= 0x40 && address < 0x40 + kPitchClassCount)
        add(MidiSetting::ScaleTuning, (value - 64) / 100.0, channel, address - 0x40);
    else
        add(MidiSetting::Unknown, 0);
}

void SystemExclusive::readXg(Bytes body)
{
    const Bytes values = body.subspan(3);
    const bool isSystem = body[0] == 0 && body[1] == 0;
    if (isSystem && body[2] >= 0x7E)
        add(MidiMessage::reset(MidiStandard::Xg));
    else if (isSystem && body[2] == 0 && values.size() >= 4)
        add(MidiSetting::MasterFineTuning, semitonesOfNibbles(values));
    else if (isSystem && body[2] == 4)
        add(MidiSetting::MasterVolume, values[0] / 127.0);
    else if (isSystem && body[2] == 6)
        add(MidiSetting::MasterCoarseTuning, values[0] - 64);
    else if (body[0] == 0x08 && body[1] < kMidiChannelCount)
        for (int i = 0; i < std::ssize(values); ++i)
            readXgPart(body[1], body[2] + i, values[i]);
    else
        add(MidiSetting::Unknown, 0);
}

void SystemExclusive::readXgPart(int channel, int address, int value)
{
    if (address == 0x07)
        add(MidiSetting::DrumPart, value > 0 ? 1 : 0, channel);
    else if (address == 0x08)
        add(MidiSetting::KeyShift, value - 64, channel);
    else if (address == 0x0B || (address == 0x0E && value > 0))
        add(MidiMessage::control(channel, address == 0x0B ? cc::kVolume : cc::kPan, value));
    else if (address >= 0x41 && address < 0x41 + kPitchClassCount)
        add(MidiSetting::ScaleTuning, (value - 64) / 100.0, channel, address - 0x41);
    else
        add(MidiSetting::Unknown, 0);
}

void SystemExclusive::add(MidiMessage message)
{
    if (count_ < messages_.size() && (count_ == 0 || messages_[count_ - 1] != message))
        messages_[count_++] = message;
}

void SystemExclusive::add(MidiSetting what, double value, int group, int index)
{
    add(MidiMessage::setting(what, static_cast<float>(value), group, index));
}

} // namespace timbrel
