#pragma once

#include <cmath>

namespace timbrel::studio::beeper {

/// A slide to a note, even in pitch, that takes a set time however far it goes.
class Glide {
public:
    Glide() = default;
    Glide(double fromHz, double toHz, double seconds)
        : octaves_(fromHz > 0 && seconds > 0 ? std::log2(fromHz / toHz) : 0), seconds_(seconds)
    {
    }

    /// What the note's frequency is multiplied by now.
    double ratio() const { return elapsed_ < seconds_ ? std::exp2(octaves_ * (1 - elapsed_ / seconds_)) : 1; }

    void advance(double seconds) { elapsed_ += seconds; }

private:
    double octaves_ = 0;
    double seconds_ = 0;
    double elapsed_ = 0;
};

} // namespace timbrel::studio::beeper
