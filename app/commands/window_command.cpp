#include "app/commands/commands.h"

namespace timbrel::app {

int runWindow(const WindowOptions& /*options*/)
{
    throw Error("this build has no editor");
}

} // namespace timbrel::app
