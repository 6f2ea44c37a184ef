#pragma once

namespace timbrel::app {

/// Call it before making a QApplication. Where Qt would abort for want of a display, the program then says
/// what it can do without one and exits with 1.
void explainMissingDisplay();

} // namespace timbrel::app
