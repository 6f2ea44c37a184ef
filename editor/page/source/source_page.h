#pragma once

#include "editor/page/page.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "engine/studio/prepared_sound.h"

class QPushButton;

namespace timbrel::editor {

/// What the pages of Sieve, Beeper and Morph share.
class SourcePage : public Page {
public:
    SourcePage(Context& context, const SourceSpec& source);

    bool reveal(const Place& place) override;

protected:
    /// Why a parameter does nothing under these settings, or null.
    using WhyInert = std::function<const char*(const studio::SourceParameters&)>;

    Binding bind(const ParamSpec& spec, WhyInert why = {});

    /// A control for one of the source's parameters. A knob also shows its value on the newest note.
    template <typename Kind, typename Param>
    Kind* make(Param parameter, WhyInert why = {})
    {
        auto* control = new Kind(context(), bind(specOf(parameter), std::move(why)));
        if constexpr (std::is_same_v<Kind, Knob>)
            knobs_.emplace_back(control, indexOf(parameter));
        return control;
    }

    QPushButton* makeConvertButton();
    void animate() override;

private:
    SourceSpec source_;
    std::vector<std::pair<Knob*, std::size_t>> knobs_;
};

} // namespace timbrel::editor
