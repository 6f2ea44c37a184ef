// What a front tells the instrument. live_instrument_midi.cpp has what MIDI does to it.

#include "engine/instrument/live_instrument.h"

#include "engine/render/general_midi.h"
#include "engine/render/song_fit.h"

#include <utility>

namespace timbrel::instrument {

LiveInstrument::LiveInstrument(realtime::Synth& synth, render::Audience audience, Follower* follower)
    : synth_(synth), audience_(audience), follower_(follower), ignored_(audience)
{
    listener_ = std::thread([this] {
        for (int heard = 0; !isEnding_;) {
            heard = synth_.monitor().waitForNews(heard);
            const Lock lock(mutex_);
            follow(synth_.monitor().takeMidi());
        }
    });
}

LiveInstrument::~LiveInstrument()
{
    isEnding_ = true;
    synth_.monitor().wake();
    listener_.join();
}

std::vector<std::string> LiveInstrument::setUp(const render::Setup& setup)
{
    const Lock lock(mutex_);
    setup_ = setup;
    songHasOwnSounds_ = false;
    news_ = {};
    ignored_.setSound(setup.sound, setup.engine);
    ignored_.setMpeZone(setup.stage.mpeZone);
    return render::apply(setup, synth_);
}

void LiveInstrument::setSound(const Sound& sound, EngineKind engine)
{
    const Lock lock(mutex_);
    if (news_.chosenPatch)
        return;
    const bool refitsSong = loopedSong_ && sound.isSinglePatch() != setup_.sound.isSinglePatch();
    setup_.sound = sound;
    setup_.engine = engine;
    soundIsStale_ = true;
    for (const Move& move : news_.moves)
        apply(move);
    sendChanges();
    if (refitsSong)
        startSong(*loopedSong_, true);
}

void LiveInstrument::setStage(const Stage& stage)
{
    const Lock lock(mutex_);
    setup_.stage = stage;
    ignored_.setMpeZone(stage.mpeZone);
    stageIsStale_ = true;
    for (const Move& move : news_.moves)
        apply(move);
    sendChanges();
}

void LiveInstrument::sendChanges()
{
    if (std::exchange(stageIsStale_, false))
        synth_.setStage(setup_.stage);
    if (songHasOwnSounds_ || !std::exchange(soundIsStale_, false))
        return;
    synth_.setSound(setup_.sound, setup_.engine);
    ignored_.setSound(setup_.sound, setup_.engine);
    if (follower_)
        follower_->follow(setup_.sound);
}

void LiveInstrument::setTuning(const Tuning& tuning)
{
    const Lock lock(mutex_);
    setup_.tuning = tuning;
    synth_.setTuning(tuning);
}

void LiveInstrument::setRom(std::shared_ptr<const module::Rom> rom)
{
    const Lock lock(mutex_);
    setup_.rom = rom;
    synth_.setRom(std::move(rom));
}

void LiveInstrument::setInputFilter(const realtime::InputFilter& filter)
{
    const Lock lock(mutex_);
    filter_ = filter;
    sendFilter();
}

void LiveInstrument::setLearned(LearnedControllers learned)
{
    const Lock lock(mutex_);
    learned_ = std::move(learned);
    sendFilter();
}

void LiveInstrument::sendFilter()
{
    filter_.volumeIsLearned =
        std::ranges::count(learned_, cc::kVolume, &LearnedControllers::value_type::second) > 0;
    synth_.setInputFilter(filter_);
}

void LiveInstrument::setPrograms(Programs programs)
{
    const Lock lock(mutex_);
    programs_ = std::move(programs);
}

void LiveInstrument::setEditedPatch(std::string name)
{
    const Lock lock(mutex_);
    editedPatch_ = std::move(name);
}

void LiveInstrument::send(MidiMessage message)
{
    const Lock lock(mutex_);
    synth_.send(message);
}

void LiveInstrument::send(Gesture gesture)
{
    const Lock lock(mutex_);
    synth_.send(gesture);
}

void LiveInstrument::panic()
{
    const Lock lock(mutex_);
    synth_.panic();
    for (int channel = 0; follower_ && channel < kMidiChannelCount; ++channel)
        follower_->forward(MidiMessage::control(channel, cc::kAllSoundOff, 0));
}

void LiveInstrument::playSong(Song song, bool loop)
{
    const Lock lock(mutex_);
    leaveGeneralMidi();
    loopedSong_ = loop ? std::optional(song) : std::nullopt;
    startSong(std::move(song), loop);
}

void LiveInstrument::playGeneralMidi(Song song, bool loop)
{
    const render::Setup band{.sound = render::generalMidiSound(song), .engine = EngineKind::Studio};
    const Lock lock(mutex_);
    loopedSong_.reset();
    synth_.setSound(band.sound, band.engine);
    songHasOwnSounds_ = true;
    ignored_.setSound(band.sound, band.engine);
    for (std::string& notice : render::fitSong(song, band, audience_))
        ignored_.tell(std::move(notice));
    synth_.playSong(std::move(song), loop);
}

void LiveInstrument::leaveGeneralMidi()
{
    if (!std::exchange(songHasOwnSounds_, false))
        return;
    soundIsStale_ = true;
    sendChanges();
}

void LiveInstrument::startSong(Song song, bool loop)
{
    for (std::string& notice : render::fitSong(song, setup_, audience_))
        ignored_.tell(std::move(notice));
    synth_.playSong(std::move(song), loop);
}

void LiveInstrument::stopSong()
{
    const Lock lock(mutex_);
    loopedSong_.reset();
    synth_.stopSong();
    leaveGeneralMidi();
}

void LiveInstrument::playClip(std::vector<float> samples)
{
    const Lock lock(mutex_);
    synth_.playClip(std::move(samples));
}

render::Setup LiveInstrument::setup() const
{
    const Lock lock(mutex_);
    return setup_;
}

News LiveInstrument::poll()
{
    const Lock lock(mutex_);
    const realtime::Report report = synth_.poll();
    follow({report.newMidi, report.newLiveMidi});
    News news = std::exchange(news_, {});
    static_cast<realtime::Report&>(news) = report;
    news.newMidi = polledMidi_ = std::exchange(midi_, {});
    news.newLiveMidi = polledLiveMidi_ = std::exchange(liveMidi_, {});
    if (songHasOwnSounds_) // Their voices are not those of the patch on show.
        news.engine.shownCount = 0;
    news.notices = ignored_.takeNotices();
    return news;
}

} // namespace timbrel::instrument
