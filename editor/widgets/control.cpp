#include "editor/widgets/control.h"

#include "editor/page/context.h"
#include "editor/routes/route_marks.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/painter.h"
#include "editor/widgets/typed_entry.h"

#include <QAccessibleWidget>
#include <QMenu>
#include <QMouseEvent>
#include <QToolTip>

namespace timbrel::editor {
namespace {

class AccessibleControl : public QAccessibleWidget {
public:
    explicit AccessibleControl(Control* control) : QAccessibleWidget(control, QAccessible::Slider) {}

    QString text(QAccessible::Text kind) const override
    {
        return kind == QAccessible::Value ? static_cast<Control*>(widget())->valueText()
                                          : QAccessibleWidget::text(kind);
    }
};

QAccessibleInterface* accessibleControlFor(const QString& /*className*/, QObject* object)
{
    auto* control = dynamic_cast<Control*>(object);
    return control ? new AccessibleControl(control) : nullptr;
}

} // namespace

Control::Control(Context& context, Binding binding)
    : context_(context), binding_(std::move(binding)), label_(toQt(spec().label))
{
    QAccessible::installFactory(accessibleControlFor);
    setObjectName(binding_.id);
    setAccessibleName(binding_.name);
    setAccessibleDescription(toQt(spec().help));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_Hover);
    if (spec().modulatable)
        routeMarks_ = new RouteMarks(context, *this);
    context.midiLearn.offer(this, binding_);
    connect(&context.midiLearn, &MidiLearn::changed, this, [this] { update(); });
    connect(&context.document, &Document::changed, this, [this] {
        if (isVisible() && painted_ != Look{binding_.get(), !whyInert().isEmpty()})
            update();
    });
}

Control* Control::labelled(const QString& label)
{
    if (std::exchange(label_, label) != label) {
        updateGeometry();
        update();
    }
    return this;
}

QPointF Control::besideTravel(double position, int lane) const
{
    return {3 + position * (width() - 6), 2.0 + 2.5 * lane};
}

QPointF Control::depthDot(int lane) const
{
    return {width() - 7.0, 7.0 + 11 * lane};
}

QString Control::valueText() const
{
    return value() == 0 && !binding_.zeroText.isEmpty() ? binding_.zeroText : toQt(spec().format(value()));
}

QString Control::whyInert() const
{
    const EngineKind engine = context_.document.engine();
    if (!binding_.get())
        return "There is nothing for this to change.";
    if (spec().engines == Engines::Studio && engine == EngineKind::Module)
        return "Does nothing in the Module engine or on the hardware. Switch to Studio to hear it.";
    if (spec().engines == Engines::Module && engine == EngineKind::Studio)
        return "Does nothing in Studio. The Module engine and the hardware use it.";
    return binding_.whyInert ? binding_.whyInert() : QString();
}

QString Control::tip() const
{
    const auto shown = [this](double value) { return toQt(spec().format(value)).toHtmlEscaped(); };
    const auto line = [](const QString& text, const QColor& colour) {
        return QString("<br><span style='color:%1'>%2</span>").arg(colour.name(), text);
    };
    QString facts = "Default " + shown(spec().initial) + '.';
    if (spec().kind == ValueKind::Number || spec().kind == ValueKind::Whole)
        facts.prepend(shown(spec().valueAt(0)) + " to " + shown(spec().valueAt(1)) + ". ");
    if (const auto controller = context_.midiLearn.controllerOf(binding_.id))
        facts += QString(" Follows CC %1.").arg(*controller);
    QString tip = QString("<b>%1: %2</b><br>%3")
                      .arg(binding_.name.toHtmlEscaped(), shown(value()), toQt(spec().help).toHtmlEscaped()) +
                  line(facts, theme::kDimText);
    if (const QString reason = whyInert(); !reason.isEmpty())
        tip += line(reason.toHtmlEscaped(), theme::kWarning);
    else if (spec().engines == Engines::Studio)
        tip += line("Studio only: the hardware ignores it.", theme::kStudio);
    return tip;
}

double Control::position() const
{
    return std::clamp(spec().positionOf(value()), 0.0, 1.0);
}

void Control::setValue(double value)
{
    const std::optional<double> old = binding_.get();
    if (const double valid = spec().constrain(value); old && valid != *old) {
        update();
        if (const QString reason = whyInert(); !reason.isEmpty())
            context_.say(binding_.name + ": " + reason);
        binding_.set(valid);
    }
}

QColor Control::tint() const
{
    if (painted_.inert || !isEnabled())
        return theme::kIdle;
    return spec().engines == Engines::Studio ? theme::kStudio : theme::kAccent;
}

QColor Control::ink() const
{
    const QColor grey = underMouse() ? theme::kDimText : theme::kFaintText; // A hovered face is lighter.
    return painted_.inert || !isEnabled() ? grey : theme::kText;
}

bool Control::event(QEvent* event)
{
    if (event->type() == QEvent::ToolTip) {
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), tip(), this);
        return true;
    }
    if (event->type() == QEvent::FocusIn) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        focusByKeyboard_ = reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason ||
                           reason == Qt::ShortcutFocusReason;
    }
    if (event->type() == QEvent::FocusOut || event->type() == QEvent::Hide)
        endDrag();
    return QWidget::event(event);
}

void Control::paintEvent(QPaintEvent* /*event*/)
{
    painted_ = {binding_.get(), !whyInert().isEmpty()};
    Painter painter(this);
    paint(painter);
    paintMarks(painter);
}

void Control::paintMarks(Painter& painter)
{
    if (context_.midiLearn.waitingId() == binding_.id)
        painter.outline(rect(), theme::kLearnt, 4);
    else if (hasFocus() && focusByKeyboard_)
        painter.outline(rect(), theme::kDimText, 4);
    if (context_.midiLearn.controllerOf(binding_.id))
        painter.learntMark(QPointF(4, 4));
}

void Control::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    if (travelFor({})) {
        drag_ = Drag{event->position(), position()};
        context_.document.beginGesture();
    } else {
        activate(event->position());
    }
}

void Control::mouseMoveEvent(QMouseEvent* event)
{
    if (!drag_ || event->position() == drag_->last)
        return;
    const double gearing = event->modifiers() & Qt::ShiftModifier ? 0.1 : 1;
    const double travel = gearing * travelFor(event->position() - drag_->last).value_or(0);
    drag_ = Drag{event->position(), std::clamp(drag_->position + travel, 0.0, 1.0)};
    setValue(spec().valueAt(drag_->position));
}

void Control::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton)
        endDrag();
}

void Control::endDrag()
{
    if (std::exchange(drag_, std::nullopt))
        context_.document.endGesture();
}

void Control::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton)
        setValue(spec().initial);
}

void Control::step(double steps, bool fine)
{
    const double share = fine ? 0.001 : 0.01;
    const double next = spec().kind == ValueKind::Number
                            ? spec().valueAt(std::clamp(position() + steps * share, 0.0, 1.0))
                            : value() + steps;
    context_.document.inBurst(this, [&] { setValue(next); });
}

void Control::wheelEvent(QWheelEvent* event)
{
    constexpr int notch = QWheelEvent::DefaultDeltasPerStep;
    wheelRest_ += event->angleDelta().y();
    const int notches = wheelRest_ / notch;
    wheelRest_ %= notch;
    const int perNotch = spec().kind == ValueKind::Number ? 2 : spec().kind == ValueKind::Choice ? -1 : 1;
    if (notches != 0)
        step(notches * perNotch, event->modifiers() & Qt::ShiftModifier);
}

void Control::keyPressEvent(QKeyEvent* event)
{
    const bool fine = event->modifiers() & Qt::ShiftModifier;
    const int up = spec().kind == ValueKind::Choice ? -1 : 1; // A list runs downwards.
    switch (event->key()) {
    case Qt::Key_Up:
        return step(up, fine);
    case Qt::Key_Down:
        return step(-up, fine);
    case Qt::Key_Right:
        return step(1, fine);
    case Qt::Key_Left:
        return step(-1, fine);
    case Qt::Key_PageUp:
        return step(10 * up, fine);
    case Qt::Key_PageDown:
        return step(-10 * up, fine);
    case Qt::Key_Home:
        return setValue(spec().valueAt(0));
    case Qt::Key_End:
        return setValue(spec().valueAt(1));
    case Qt::Key_Delete:
    case Qt::Key_Backspace:
        return setValue(spec().initial);
    case Qt::Key_Space:
        return activate({-1, -1});
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return type({});
    default:
        return startsNumber(*event) ? type(event->text()) : QWidget::keyPressEvent(event);
    }
}

void Control::type(const QString& firstKey)
{
    typeValue(context_.document, this, rect().center(), spec(), value(), firstKey,
              [this](double typed) { setValue(typed); });
}

void Control::contextMenuEvent(QContextMenuEvent* event)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (spec().engines == Engines::Studio && context_.document.engine() == EngineKind::Module)
        menu->addAction("Switch to Studio, to hear it", this,
                        [this] { context_.document.setWantedEngine(EngineKind::Studio); });
    if (routeMarks_)
        routeMarks_->addActionsTo(*menu);
    menu->addAction("Type a value\tEnter", this, [this] { type({}); });
    menu->addAction("Set to " + toQt(spec().format(spec().initial)) + "\tDouble-click", this,
                    [this] { setValue(spec().initial); });
    menu->addSeparator();
    addMidiLearnActions(*menu, context_.midiLearn, binding_.id, "MIDI learn");
    menu->popup(event->globalPos());
}

void addMidiLearnActions(QMenu& menu, MidiLearn& learn, const QString& id, const QString& caption)
{
    if (learn.waitingId() == id)
        menu.addAction("Stop learning", &learn, [&learn] { learn.learn({}); });
    else
        menu.addAction(caption, &learn, [&learn, id] { learn.learn(id); });
    if (const auto controller = learn.controllerOf(id))
        menu.addAction(QString("Forget CC %1").arg(*controller), &learn, [&learn, id] { learn.forget(id); });
}

Control* makeControl(Context& context, Binding binding)
{
    if (binding.spec->kind == ValueKind::Switch)
        return new Switch(context, std::move(binding));
    if (binding.spec->kind == ValueKind::Choice)
        return new ChoiceBox(context, std::move(binding));
    return new Knob(context, std::move(binding));
}

} // namespace timbrel::editor
