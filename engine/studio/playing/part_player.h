#pragma once

#include "engine/studio/playing/voice_pool.h"

namespace timbrel::studio {

/// The notes of one part: which are held by keys and pedals, and which voices play them. Audio thread.
class PartPlayer final : public SourcePart {
public:
    /// Off the audio thread.
    PartPlayer(int index, const Surroundings& surroundings, VoicePool& pool);

    // `channel` is the part's own, or a member of its MPE zone.
    void noteOn(int channel, int key, int velocity);
    void noteOff(int channel, int key);
    void keyPressure(int channel, int key, float pressure);

    /// After the channel's state has taken the message.
    void control(int controller, int value);
    void gesture(const Gesture& gesture);

    /// After the layout has changed. Unless it is an edit, held keys start again with the new patch.
    void instrumentChanged(bool edited);

    /// Whatever the pedals say.
    void releaseAll();
    void fadeAll();

    int index() const override { return index_; }
    const PreparedInstrument& instrument() const override { return *assignment().instrument; }
    bool leads() const override;
    void startKeyless() override;
    void releaseKeyless() override;

private:
    struct HeldNote {
        int channel = 0;
        int key = 0;
        int velocity = 0;
        bool keyDown = true;
        bool latched = false; ///< By the sostenuto pedal.
        VoiceHandle voice{};
    };

    const PreparedSound::Assignment& assignment() const { return surroundings_.layout[index_]; }
    const ChannelState& state() const { return surroundings_.channels[index_]; }
    Voicing voicing() const;
    bool isPlayable(int key) const;
    bool makeWayFor(int channel, int key);
    void drop(std::vector<HeldNote>::iterator held);
    Strike strikeOf(const HeldNote& held, bool overlaps, const Voice* last);
    void sound(HeldNote& held, bool overlaps);
    void followPedals();
    void endUnheldNotes();

    int index_;
    const Surroundings& surroundings_;
    VoicePool& pool_;
    std::vector<HeldNote> notes_; ///< The newest last.
    VoiceHandle lastVoice_;
    VoiceHandle keylessVoice_;
    double lastHz_ = 0;
    std::optional<int> portamentoKey_; ///< Where CC 84 has said that the next note starts.
    bool sostenuto_ = false;
    bool isMono_ = false; ///< By the channel mode message.
};

} // namespace timbrel::studio
