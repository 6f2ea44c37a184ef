#pragma once

#include "editor/page_list.h"

class QBoxLayout;
class QStackedWidget;
class QTabBar;

namespace timbrel::editor {

/// The tabs and their pages. A source's own pages are there only for patches of that source.
class PageStack : public QWidget {
    Q_OBJECT

public:
    explicit PageStack(Context& context);

    /// Those that have a tab at present.
    QStringList titles() const;
    QString currentTitle() const;
    void showPage(const QString& title);
    /// Unless the page in view has a control of this name, shows the first that does.
    void showPageWithControl(const QString& name);
    /// At the right of the tabs.
    void addBesideTabs(QWidget* widget);

    /// False if no page takes them.
    bool offerFiles(const std::vector<std::filesystem::path>& paths);

Q_SIGNALS:
    void pageShown();

private:
    Page& pageAt(int index) const;
    bool hasTab(int index) const;
    void followSource();
    void reveal(const Place& place);
    /// Shows the first page that says yes.
    bool showFirst(const std::function<bool(Page&)>& accepts);

    Document& document_;
    std::vector<PageEntry> entries_ = pageList();
    QTabBar* tabs_;
    QBoxLayout* tabRow_;
    QStackedWidget* pages_;
    std::string source_;
};

} // namespace timbrel::editor
