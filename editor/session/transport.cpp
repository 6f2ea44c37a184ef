#include "editor/session/transport.h"

#include "editor/page/dialogs.h"
#include "engine/files/midi_file.h"
#include "engine/render/general_midi.h"
#include "engine/render/render.h"
#include "engine/render/song_fit.h"

#include <QDateTime>
#include <QSettings>

namespace timbrel::editor {
namespace {

constexpr char kSongFilter[] = "MIDI files (*.mid *.midi *.smf *.kar *.rmi)";
constexpr char kGeneralMidiSetting[] = "song/generalMidi";
constexpr char kAudioFilter[] = "Audio (*.wav *.flac)";

QString minutesAndSeconds(double seconds)
{
    return QString::asprintf("%d:%02d", static_cast<int>(seconds) / 60, static_cast<int>(seconds) % 60);
}

} // namespace

Transport::Transport(Context& context, const Preferences& preferences, QWidget* window)
    : context_(context), preferences_(preferences), window_(window)
{
    connect(&context, &Context::polled, this, [this] {
        if (recorder_ && recorder_->hasStopped())
            stopRecording();
    });
}

void Transport::playSong(const std::filesystem::path& path)
{
    context_.attempt([&] {
        files::LoadedSong loaded = files::loadSong(path);
        song_ = std::move(loaded.song);
        songName_ = pathToQt(path.filename());
        startSong();
        if (!loaded.warnings.empty())
            context_.say(toQt(loaded.warnings.front()));
    });
}

void Transport::startSong()
{
    if (usesGeneralMidi())
        context_.synth.playGeneralMidi(*song_, true);
    else
        context_.synth.playSong(*song_, true);
    playing_ = true;
    emit changed();
}

bool Transport::usesGeneralMidi() const
{
    return context_.settings.value(kGeneralMidiSetting).toBool();
}

void Transport::useGeneralMidi(bool used)
{
    context_.settings.setValue(kGeneralMidiSetting, used);
    if (playing_)
        startSong();
    emit changed();
}

void Transport::chooseAndPlaySong()
{
    if (const auto path = chooseFileToOpen(window_, "Play a MIDI file in a loop", kSongFilter))
        playSong(*path);
}

void Transport::toggleSong()
{
    if (std::exchange(playing_, false))
        context_.synth.stopSong();
    else if (song_)
        startSong();
    else
        chooseAndPlaySong();
    emit changed();
}

void Transport::toggleRecording()
{
    if (recorder_)
        return stopRecording();
    const QString name = "Timbrel " + QDateTime::currentDateTime().toString("yyyy-MM-dd hh.mm.ss") + ".wav";
    if (const auto path = chooseFileToSave(window_, "Record to", kAudioFilter, name)) {
        context_.attempt([&] { recorder_ = context_.synth.record(*path); });
        recordingName_ = pathToQt(*path);
    }
    emit changed();
}

void Transport::stopRecording()
{
    const auto recorder = std::move(recorder_);
    if (context_.attempt([&] { recorder->finish(); }))
        context_.say("Recorded " + recordingName_);
    emit changed();
}

void Transport::chooseAndRender()
{
    const auto input = chooseFileToOpen(window_, "Render a MIDI file", kSongFilter);
    render::RenderJob job;
    if (!input || !context_.attempt([&] { job.song = files::loadSong(*input).song; }))
        return;
    const auto output =
        chooseFileToSave(window_, "Render to", kAudioFilter, pathToQt(input->stem()) + ".wav");
    if (!output)
        return;
    const Document& document = context_.document;
    job.setup = {document.sound(), document.engine(), preferences_.rom(), document.stage(),
                 document.tuning()};
    if (usesGeneralMidi()) {
        job.setup.sound = render::generalMidiSound(job.song);
        job.setup.engine = EngineKind::Studio;
        job.setup.stage.mpeZone = MpeZone::Off;
    }
    job.setup.stage.volumeDb = 0; // The knob is set for the room, not for the file.
    QStringList notes;
    for (const std::string& note : render::fitSong(job.song, job.setup))
        notes.append(toQt(note));
    context_.tasks.run("Rendering " + pathToQt(output->filename()), [this, job = std::move(job), notes,
                                                                     path = *output](Task& task) {
        const render::RenderResult result =
            render::renderSong(job, path, [&task](double share) { return task.advance(share); });
        QStringList said{QString("Rendered %1 (%2)").arg(pathToQt(path), minutesAndSeconds(result.seconds))};
        for (const std::string& warning : result.warnings)
            said.append(toQt(warning));
        return [this, all = (said + notes).join("; ")] { context_.say(all); };
    });
}

QString Transport::describe() const
{
    QStringList parts;
    if (const auto seconds = context_.synth.songSeconds(); playing_ && seconds)
        parts.append(QString("%1%2  %3 / %4")
                         .arg(songName_.left(32), QString(usesGeneralMidi() ? " (General MIDI)" : ""),
                              minutesAndSeconds(*seconds), minutesAndSeconds(song_->seconds)));
    if (recorder_)
        parts.append("Recording " + minutesAndSeconds(recorder_->seconds()));
    return parts.join("   ");
}

} // namespace timbrel::editor
