#include "app/plugin/audio/editor_link.h"

#include "app/plugin/audio/instance.h"

#include <utility>

namespace timbrel::plugin {

EditorLink::EditorLink(Instance& instance, int socket)
    : instance_(instance), wire_(socket), thread_([this] { serve(); })
{
}

EditorLink::~EditorLink()
{
    wire_.hangUp(); // What has arrived can still be read.
    thread_.join();
}

void EditorLink::serve()
{
    while (std::optional<Packet> packet = wire_.receive()) {
        try {
            handle(*packet);
        } catch (const std::exception& error) {
            faults_.push_back(std::string("an edit has not reached the plug-in: ") + error.what());
        }
    }
    instrument::LiveInstrument& instrument = instance_.instrument;
    held_.releaseAll([&](MidiMessage message) { instrument.send(message); });
    instrument.stopSong();
    instrument.playClip({});
}

void EditorLink::handle(Packet& packet)
{
    instrument::LiveInstrument& instrument = instance_.instrument;
    switch (packet.topic()) {
    case Topic::Poll:
        return answerPoll();
    case Topic::Project: {
        const int serial = packet.take<int>();
        const bool hasHeardNews = packet.take<bool>();
        Project project = fromEditor_.take(packet);
        for (const instrument::Move& move : lastMoves_)
            if (const auto control = instrument::findControl(move, project.setup); control && !hasHeardNews)
                control->set(move.value);
        return instance_.edit(project, serial);
    }
    case Topic::EditedPatch:
        return instrument.setEditedPatch(packet.takeList());
    case Topic::Midi: {
        const auto message = packet.take<MidiMessage>();
        held_.follow(message);
        return instrument.send(message);
    }
    case Topic::Gesture:
        return instrument.send(packet.take<Gesture>());
    case Topic::Panic:
        return instrument.panic();
    case Topic::Song: {
        Song song{packet.takeList<std::vector<SongEvent>>(), packet.take<double>()};
        if (packet.take<bool>())
            return instrument.playGeneralMidi(std::move(song), false);
        return song.events.empty() ? instrument.stopSong() : instrument.playSong(std::move(song), false);
    }
    case Topic::Clip:
        return instrument.playClip(packet.takeList<std::vector<float>>());
    default:
        break;
    }
}

void EditorLink::answerPoll()
{
    instrument::News news = instance_.instrument.poll();
    if (adoptedSerial_ != instance_.serial()) {
        const Instance::Edition edition = instance_.edition();
        adoptedSerial_ = edition.serial;
        news.moves.clear(); // The project has them.
        wire_.send(Packet(Topic::Adopt)
                       .putList(wireVersion())
                       .put(edition.serial)
                       .putList(toJson(edition.project, FactorySounds::ByName))
                       .putList(edition.refusal));
    }
    lastMoves_ = news.moves;
    for (std::string& fault : std::exchange(faults_, {}))
        news.notices.push_back(std::move(fault));
    wire_.send(packetOf(news, instance_.synth.rateHz(), instance_.synth.songSeconds()));
}

} // namespace timbrel::plugin
