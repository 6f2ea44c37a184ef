#include "tests/support/paths.h"

#include <QCoreApplication>
#include <gtest/gtest.h>

int main(int argc, char** argv)
{
    testing::InitGoogleTest(&argc, argv);
    // The copy of what was last sent must not land in the real data folder.
    const timbrel::test::ScratchFolder dataFolder;
    qputenv("XDG_DATA_HOME", dataFolder.path().c_str());
    const QCoreApplication application(argc, argv);
    return RUN_ALL_TESTS();
}
