#pragma once

#include "editor/page/context.h"

#include <QWidget>

#include <filesystem>

namespace timbrel::editor {

/// The room that a page has in the smallest window. It must need no more, and should use any more.
inline constexpr QSize kSmallestPage{1028, 448};

/// One tab of the window. All pages are made at the start and live as long as the window.
class Page : public QWidget {
public:
    explicit Page(Context& context);

    /// Goes to the control for a place, whose item is already selected. False if it is not on this page;
    /// after true, the window shows the page.
    virtual bool reveal(const Place& /*place*/) { return false; }

    /// Offered the files that are dropped on the window, other than libraries and songs. After true, the
    /// window shows the page.
    virtual bool takeFiles(const std::vector<std::filesystem::path>& /*paths*/) { return false; }

protected:
    /// The document has changed while the page is in view, or the page has come into view. Controls
    /// follow the document by themselves.
    virtual void refresh() {}

    /// At display rate while the page is in view and notes sound, and once more when they have ended.
    virtual void animate() {}

    /// Gives the focus to the control whose binding has this id. False if the page shows none.
    bool focusControl(const QString& id);

    Context& context() const { return context_; }
    Document& document() const { return context_.document; }

    void showEvent(QShowEvent* event) override;

private:
    Context& context_;
};

} // namespace timbrel::editor
