#include "engine/model/held_keys.h"
#include "engine/realtime/queues/latest.h"
#include "engine/realtime/queues/mailbox.h"
#include "engine/realtime/queues/midi_queue.h"

#include <gtest/gtest.h>

#include <random>
#include <thread>

namespace timbrel::realtime {
namespace {

constexpr int kRounds = 20'000;

/// Calls `consume` on this thread while `produce` runs on another, and once more after that.
template <typename Produce, typename Consume>
void race(const Produce& produce, const Consume& consume)
{
    std::atomic<bool> done = false;
    const std::jthread producer([&] {
        produce();
        done = true;
    });
    while (!done) {
        consume();
        std::this_thread::yield();
    }
    consume();
}

TEST(SpscQueue, DeliversEverythingInOrder)
{
    SpscQueue<int> queue(1024);
    int expected = 0;
    race(
        [&] {
            for (int i = 0; i < kRounds; ++i)
                while (!queue.push(i))
                    std::this_thread::yield();
        },
        [&] {
            while (const std::optional<int> item = queue.pop())
                ASSERT_EQ(*item, expected++);
        });
    EXPECT_EQ(expected, kRounds);
}

TEST(Latest, NeverTearsAValueAndEndsOnTheLast)
{
    Latest<std::array<int, 2>> latest;
    race(
        [&] {
            for (int i = 1; i <= kRounds; ++i)
                latest.publish({i, -i});
        },
        [&] {
            latest.refresh();
            ASSERT_EQ(latest.value()[0], -latest.value()[1]);
        });
    EXPECT_EQ(latest.value()[0], kRounds);
}

TEST(Mailbox, TheLatestArrivesAndOnlyTheSenderFrees)
{
    struct Parcel {
        explicit Parcel(int serial) : number(serial) {}
        ~Parcel() { EXPECT_TRUE(std::this_thread::get_id() == maker || number == kRounds); }
        int number;
        std::thread::id maker = std::this_thread::get_id();
    };
    Mailbox<Parcel> mailbox;
    Parcel* current = nullptr;
    std::atomic<int> seen = 0;
    race(
        [&] {
            for (int i = 1; i <= kRounds; ++i)
                mailbox.post(std::make_unique<Parcel>(i));
            while (seen != kRounds)
                std::this_thread::yield();
            mailbox.collect();
        },
        [&] {
            if (mailbox.update(current)) {
                EXPECT_GT(current->number, seen.exchange(current->number));
            }
        });
    EXPECT_EQ(current->number, kRounds);
}

TEST(MidiQueue, WhenFullItKeepsNoteOffsAndTheLastControllerValues)
{
    MidiQueue queue(2);
    const std::vector kept{MidiMessage::noteOn(0, 60, 1), MidiMessage::noteOn(0, 61, 1),
                           MidiMessage::control(0, cc::kSustain, 0), MidiMessage::noteOff(0, 60),
                           MidiMessage::bend(15, 5)};
    for (const MidiMessage message : {kept[0], kept[1], MidiMessage::noteOn(0, 62, 1),
                                      MidiMessage::control(0, cc::kSustain, 127), kept[4], kept[3], kept[2]})
        queue.push({message});
    std::vector<MidiMessage> arrived;
    while (const auto event = queue.pop())
        arrived.push_back(event->message);
    EXPECT_EQ(arrived, kept);
    queue.push({kept[0]});
    EXPECT_EQ(queue.pop().value().message, kept[0]);
}

TEST(MidiQueue, NoKeyStaysDownHoweverOftenItOverflows)
{
    for (unsigned seed = 0; seed < 100; ++seed) {
        MidiQueue queue(4);
        HeldKeys held;
        race(
            [&] {
                std::mt19937 random(seed);
                for (int i = 0; i < 300; ++i) {
                    const auto key = static_cast<int>(random() % 128);
                    queue.push({MidiMessage::noteOn(0, key, 100)});
                    queue.push({MidiMessage::noteOff(0, key)});
                }
            },
            [&] {
                // The first round may only finish a spill that was half read.
                for (int round = 0; round < 2; ++round)
                    while (const auto event = queue.pop())
                        held.follow(event->message);
            });
        held.releaseAll(
            [&](MidiMessage message) { ADD_FAILURE() << "seed " << seed << ", key " << +message.data1; });
    }
}

} // namespace
} // namespace timbrel::realtime
