#pragma once

#include "app/hardware/module_port.h"

namespace timbrel::app {

/// A patch or a PatchSet, checked and ready to go to the module.
class Shipment {
public:
    /// Throws Error with every reason if the module cannot take it.
    Shipment(const Library& library, ItemKind kind, int index, const link::Pacing& pacing);

    /// `patch "Flute"`
    const std::string& title() const { return title_; }
    const link::Transfer& transfer() const { return transfer_; }

    /// What the module will hold in place of all it has. Nothing for one patch, which is not stored.
    const std::optional<Library>& stored() const { return stored_; }

    struct Outcome {
        bool wasSent = false;
        std::string message;
    };

    /// A PatchSet that goes out whole becomes the last-sent copy. Throws Error if the port fails.
    Outcome sendThrough(ModulePort& port, const SendObserver& observe) const;

private:
    std::string title_;
    link::Pacing pacing_;
    link::Transfer transfer_;
    std::optional<Library> stored_;
};

} // namespace timbrel::app
