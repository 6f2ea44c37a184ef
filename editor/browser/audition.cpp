#include "editor/browser/audition.h"

#include "editor/browser/phrases.h"

#include <algorithm>

namespace timbrel::editor {

Audition::Audition(Context& context) : context_(context)
{
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, &Audition::advance);
    // Stepping through the list while it plays gives each sound its own phrase.
    connect(&context.document, &Document::changed, this, [this] {
        if (isPlaying() && context_.document.selection() != startedOn_)
            start();
    });
}

Audition::~Audition()
{
    blockSignals(true);
    stop();
}

void Audition::start()
{
    stop();
    const Document& document = context_.document;
    startedOn_ = document.selection();
    for (const PhraseNote& note :
         phraseFor(startedOn_.playing == ItemKind::Patch ? document.patch().category : "")) {
        events_.push_back({note.startMs, note.key, note.velocity});
        events_.push_back({note.startMs + note.lengthMs, note.key, 0});
    }
    std::ranges::stable_sort(events_, {}, &Event::ms);
    clock_.start();
    advance();
    emit changed();
}

void Audition::stop()
{
    timer_.stop();
    while (!heldKeys_.empty())
        send(heldKeys_.back(), 0);
    events_.clear();
    next_ = 0;
    emit changed();
}

void Audition::send(int key, int velocity)
{
    if (std::erase(heldKeys_, key) > 0)
        context_.synth.send(MidiMessage::noteOff(0, key));
    if (velocity > 0) {
        context_.synth.send(MidiMessage::noteOn(0, key, velocity));
        heldKeys_.push_back(key);
    }
}

void Audition::advance()
{
    const auto nowMs = static_cast<int>(clock_.elapsed());
    for (; isPlaying() && events_[next_].ms <= nowMs; ++next_)
        send(events_[next_].key, events_[next_].velocity);
    if (isPlaying())
        timer_.start(events_[next_].ms - nowMs);
    else
        stop();
}

} // namespace timbrel::editor
