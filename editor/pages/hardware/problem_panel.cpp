#include "editor/pages/hardware/problem_panel.h"

#include "editor/widgets/choices.h"
#include "editor/widgets/panel.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/library_edits.h"

#include <QListWidget>
#include <QPointer>

#include <algorithm>

namespace timbrel::editor {
namespace {

constexpr Choice kProblemScopes[] = {{"patchSet", "PatchSet"}, {"library", "Library"}};
const ParamSpec kProblemScopeSpec{
    .key = "problemScope",
    .label = "Check",
    .kind = ValueKind::Choice,
    .choices = kProblemScopes,
    .help = "Whether to list the problems of this PatchSet or of the whole library."};

bool usesSeveralChannels(const Library& library, const PatchSet& patchSet)
{
    return std::ranges::any_of(patchSet.performances, [&](const std::string& name) {
        const Performance* performance = findNamed(library.performances, name);
        return performance && std::ranges::min(performance->processorChannels) !=
                                  std::ranges::max(performance->processorChannels);
    });
}

} // namespace

ProblemPanel::ProblemPanel(Context& context)
    : context_(context), list_(new QListWidget), allClear_(makeNote()), ensembleAdvice_(makeNote())
{
    list_->setObjectName("hardware.problems");
    list_->setAccessibleName("Problems");
    list_->setFont(theme::smallFont());
    list_->setWordWrap(true);
    list_->setTextElideMode(Qt::ElideNone);
    list_->setResizeMode(QListView::Adjust);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    list_->hide();
    allClear_->setAlignment(Qt::AlignCenter);
    ensembleAdvice_->setObjectName("hardware.ensembleAdvice");
    ensembleAdvice_->setText("With parts on several channels, All Notes Off can hang the module: send only "
                             "note-offs. One channel's wheel and bend reach every part: leave them out.");
    ensembleAdvice_->hide();
    const auto reveal = [this](const QModelIndex& line) {
        const Place place = problems_[line.data(Qt::UserRole).toInt()].place;
        if (withItems(context_.document.library(), place.kind,
                      [&](const auto& items) { return place.index < std::ssize(items); }))
            context_.reveal(place);
    };
    connect(list_, &QListWidget::clicked, this, reveal);
    connect(list_, &QListWidget::activated, this, reveal);

    panel_ = new Panel("Problems", column({{list_, 1}, {allClear_, 1}, ensembleAdvice_}));
    panel_->addToHeading(
        (new ChoiceButtons(context, bindView(kProblemScopeSpec, isWholeLibrary_, [this] { check(); })))
            ->labelled(""));
    setLayout(column({panel_}));
    afterEdits_.setSingleShot(true);
    afterEdits_.setInterval(150);
    connect(&afterEdits_, &QTimer::timeout, this, &ProblemPanel::check);
}

void ProblemPanel::check()
{
    const Document& document = context_.document;
    if (task_)
        task_->cancel();
    ensembleAdvice_->setVisible(document.patchSet() &&
                                usesSeveralChannels(document.library(), *document.patchSet()));
    if (!isWholeLibrary_) {
        const ItemKind kind = document.patchSet() ? ItemKind::PatchSet : ItemKind::Patch;
        return showProblems(document.library(), link::hardwareWarnings(document.library(), kind,
                                                                       document.selection().indexIn(kind)));
    }
    const auto library = std::make_shared<const Library>(document.library());
    task_ =
        context_.tasks.run("Checking the library", [library, panel = QPointer(this)](Task&) -> Tasks::Finish {
            return [library, panel, problems = link::hardwareWarnings(*library)] {
                if (panel)
                    panel->showProblems(*library, problems);
            };
        });
}

void ProblemPanel::showProblems(const Library& library, std::vector<Problem> problems)
{
    problems_ = std::move(problems);
    list_->clear();
    for (int i = 0; i < std::ssize(problems_); ++i) {
        const Place& place = problems_[i].place;
        if (i == 0 || problems_[i - 1].place.kind != place.kind ||
            problems_[i - 1].place.index != place.index) {
            const std::string name =
                withItems(library, place.kind, [&](const auto& items) { return items[place.index].name; });
            auto* heading = new QListWidgetItem(
                QString("%1 (%2)").arg(toQt(name), toQt(nameOf(place.kind).label)), list_);
            heading->setFont(theme::bodyFont());
            heading->setForeground(theme::kWarning);
            heading->setData(Qt::UserRole, i);
        }
        const QString message = toQt(problems_[i].message);
        auto* line = new QListWidgetItem(message.left(1).toUpper() + message.mid(1) + '.', list_);
        line->setToolTip("Click to go to the control.");
        line->setData(Qt::UserRole, i);
    }
    panel_->setTitle(problems_.empty() ? "Problems" : QString("Problems (%1)").arg(problems_.size()));
    list_->setVisible(!problems_.empty());
    allClear_->setText(QString("Nothing in this %1 would misbehave on the module.")
                           .arg(isWholeLibrary_ ? "library" : "PatchSet"));
    allClear_->setVisible(problems_.empty());
}

} // namespace timbrel::editor
