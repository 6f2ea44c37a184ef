#include "editor/browser/phrases.h"

#include "editor/document/qt_text.h"

#include <QRegularExpression>

#include <initializer_list>

namespace timbrel::editor {
namespace {

class Phrase {
public:
    /// Keys one after another. A `hold` above 1 lets each ring into the next.
    Phrase& line(std::initializer_list<int> keys, int stepMs, double hold, int velocity)
    {
        for (int beat = 0; const int key : keys) {
            // Off the beat it is softer, so that velocity is heard too.
            notes.push_back(
                {nowMs_, static_cast<int>(stepMs * hold), key, beat++ % 2 == 0 ? velocity : velocity - 18});
            nowMs_ += stepMs;
        }
        return *this;
    }

    Phrase& chord(std::initializer_list<int> keys, int lengthMs, int velocity, int strumMs = 0)
    {
        for (int lateMs = 0; const int key : keys) {
            notes.push_back({nowMs_ + lateMs, lengthMs - lateMs - 30, key, velocity});
            lateMs += strumMs;
        }
        nowMs_ += lengthMs;
        return *this;
    }

    std::vector<PhraseNote> notes;

private:
    int nowMs_ = 0;
};

} // namespace

std::vector<PhraseNote> phraseFor(std::string_view category)
{
    const auto is = [category](const char* words) {
        const QRegularExpression pattern(QString("\\b(%1)").arg(words),
                                         QRegularExpression::CaseInsensitiveOption);
        return toQt(category).contains(pattern);
    };
    Phrase phrase;
    if (is("bass(?!oon)"))
        phrase.line({36, 36, 48, 36, 39, 41, 43, 34}, 220, 0.8, 108).chord({36}, 900, 100);
    else if (is("drum|kit|perc"))
        phrase.line({36, 42, 38, 42, 36, 36, 38, 46}, 230, 0.7, 112).chord({36, 49}, 700, 105);
    else if (is("pad|choir|voice|vocal|ambi"))
        phrase.chord({48, 55, 62, 64}, 2200, 84).chord({45, 52, 60, 67}, 2200, 84);
    else if (is("textur|drone|effect|fx|atmos"))
        phrase.chord({48, 55, 72}, 4000, 90, 700);
    else if (is("string|bowed"))
        phrase.line({55, 60, 62}, 480, 1.04, 92).chord({48, 55, 64}, 1700, 96);
    else if (is("organ"))
        phrase.chord({48, 60, 65, 69}, 700, 96)
            .chord({43, 59, 62, 67}, 700, 96)
            .chord({48, 60, 64, 67}, 1400, 96);
    else if (is("brass|horn"))
        phrase.line({55, 60, 64}, 190, 0.7, 104)
            .chord({67}, 560, 112)
            .line({64}, 190, 0.7, 92)
            .chord({67}, 1100, 116);
    else if (is("wind|woodwind|reed|flute|bassoon"))
        phrase.line({62, 64, 65, 69, 67, 64}, 260, 0.97, 94).chord({65}, 1300, 92);
    else if (is("lead|solo"))
        phrase.line({60, 63, 67, 70, 72, 70}, 210, 1.1, 106).chord({67}, 1400, 104);
    else if (is("chip|arp|game"))
        phrase.line({60, 64, 67, 72, 76, 72, 67, 64, 65, 69, 72, 77}, 115, 0.8, 106).chord({79}, 700, 106);
    else if (is("pluck|guitar|harp"))
        phrase.line({45, 52, 57, 60, 64, 59}, 210, 1.9, 98).chord({43, 50, 55, 62, 67}, 1700, 92, 35);
    else if (is("mallet|bell"))
        phrase.line({72, 67, 76, 72, 79, 74}, 200, 1.8, 102).chord({60, 67, 76}, 1600, 96);
    else if (is("key|piano"))
        phrase.chord({50, 60, 65, 69}, 760, 72)
            .chord({43, 59, 65, 71}, 760, 104)
            .chord({48, 59, 64, 67}, 1500, 86, 25);
    else
        phrase.line({48, 60, 72}, 400, 0.85, 100).chord({60, 64, 67}, 1300, 90);
    return phrase.notes;
}

} // namespace timbrel::editor
