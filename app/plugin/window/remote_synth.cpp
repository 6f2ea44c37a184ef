#include "app/plugin/window/remote_synth.h"

#include "engine/render/recorder.h"

#include <utility>

namespace timbrel::plugin {

RemoteSynth::RemoteSynth(int socket) : wire_(socket), writer_([this] { write(); }) {}

RemoteSynth::~RemoteSynth()
{
    {
        const std::lock_guard lock(mutex_);
        isEnding_ = true;
    }
    posted_.notify_one();
    // The plug-in must not be left waiting for us to read an answer, while we wait for it to read the last
    // edit.
    awaitAnswer();
    writer_.join();
}

void RemoteSynth::post(Packet packet, std::optional<Project> project)
{
    const std::lock_guard lock(mutex_);
    if (project && !outgoing_.empty() && outgoing_.back().project)
        outgoing_.pop_back();
    outgoing_.push_back({std::move(packet), std::move(project)});
    posted_.notify_one();
}

void RemoteSynth::write()
{
    ProjectStream stream;
    for (std::unique_lock lock(mutex_);; lock.lock()) {
        posted_.wait(lock, [&] { return isEnding_ || !outgoing_.empty(); });
        if (outgoing_.empty())
            return;
        Outgoing next = std::move(outgoing_.front());
        outgoing_.pop_front();
        lock.unlock();
        if (next.project)
            stream.put(std::move(*next.project), next.packet);
        wire_.send(next.packet);
    }
}

void RemoteSynth::postProject()
{
    if (isAttached_)
        post(Packet(Topic::Project).put(serial_).put(!isAsking_ && !hasNews_), project_);
}

void RemoteSynth::setSound(const Sound& sound, EngineKind engine)
{
    project_.setup.sound = sound;
    project_.setup.engine = engine;
    postProject();
}

void RemoteSynth::setStage(const Stage& stage)
{
    if (std::exchange(project_.setup.stage, stage) != stage)
        postProject();
}

void RemoteSynth::setTuning(const Tuning& tuning)
{
    if (std::exchange(project_.setup.tuning, tuning) != tuning)
        postProject();
}

void RemoteSynth::setLearned(instrument::LearnedControllers learned)
{
    project_.learned = std::move(learned);
    postProject();
}

void RemoteSynth::setEditedPatch(std::string name)
{
    if (name != editedPatch_)
        post(Packet(Topic::EditedPatch).putList(editedPatch_ = std::move(name)));
}

void RemoteSynth::playSong(Song song, bool /*loop*/)
{
    post(Packet(Topic::Song).putList(song.events).put(song.seconds).put(false));
}

void RemoteSynth::playGeneralMidi(Song song, bool /*loop*/)
{
    post(Packet(Topic::Song).putList(song.events).put(song.seconds).put(true));
}

std::unique_ptr<render::Recorder> RemoteSynth::record(const std::filesystem::path& /*path*/)
{
    throw Error("In a plug-in, the host does the recording.");
}

void RemoteSynth::ask()
{
    if (!hasNews_ && !std::exchange(isAsking_, true))
        post(Packet(Topic::Poll));
}

void RemoteSynth::awaitAnswer()
{
    while (isAsking_ && !isCutOff_)
        receive();
}

void RemoteSynth::receive()
{
    std::optional<Packet> packet = wire_.receive();
    if (!packet) {
        isCutOff_ = true;
    } else if (packet->topic() == Topic::Adopt) {
        adoption_ = std::move(packet);
    } else {
        takeNews(*packet, carried_);
        isAsking_ = false;
        hasNews_ = true;
    }
}

void RemoteSynth::adopt(bool waits, const std::function<void(const Adoption&)>& show)
{
    if (waits) {
        awaitAnswer();
        if (!adoption_)
            poll();
        ask();
        awaitAnswer();
    }
    std::optional<Packet> packet = std::exchange(adoption_, std::nullopt);
    if (!packet)
        return;
    if (packet->takeList() != wireVersion())
        throw Error("the plug-in and this program are different versions of Timbrel: install both again");
    serial_ = packet->take<int>();
    isAttached_ = false;
    show({projectFromJson(packet->takeList()), packet->takeList()});
    isAttached_ = true;
}

instrument::News RemoteSynth::poll()
{
    while (!isCutOff_ && !hasNews_ && wire_.isReadable())
        receive();
    // What comes with a new project waits until the editor shows that.
    if (!adoption_ && std::exchange(hasNews_, false))
        return carried_.news;
    instrument::News nothingNew;
    nothingNew.engine = carried_.news.engine;
    nothingNew.performance = carried_.news.performance;
    return nothingNew;
}

} // namespace timbrel::plugin
