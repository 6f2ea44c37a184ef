#pragma once

#include <QColor>
#include <QFont>

#include <array>

/// Every colour, font and gap of the editor.
namespace timbrel::editor::theme {

inline constexpr QColor kWindow{0x14, 0x16, 0x1b};
inline constexpr QColor kPanel{0x1e, 0x21, 0x29};
inline constexpr QColor kWell{0x0f, 0x11, 0x15}; ///< Behind graphs and lists.
inline constexpr QColor kRaised{0x2c, 0x31, 0x3c};
inline constexpr QColor kOutline{0x3c, 0x43, 0x52};
inline constexpr QColor kGrid{0x21, 0x25, 0x2e};

// All three have a contrast of 4.5 to 1 or more on the surfaces above, kOutline apart.
inline constexpr QColor kText{0xe9, 0xec, 0xf2};
inline constexpr QColor kDimText{0xb0, 0xb7, 0xc6};
inline constexpr QColor kFaintText{0x92, 0x9a, 0xab};
inline constexpr QColor kIdle{0x66, 0x6e, 0x80}; ///< Lines and fills of what does nothing. Too dark for text.

inline constexpr QColor kAccent{0x45, 0xd0, 0xc0}; ///< What you edit.
inline constexpr QColor kLive{0xff, 0xc2, 0x57};   ///< What sounds now.
inline constexpr QColor kStudio{0xae, 0x94, 0xff}; ///< What only Studio can do.
inline constexpr QColor kWarning{0xff, 0x96, 0x4f};
inline constexpr QColor kDanger{0xff, 0x62, 0x6e};
inline constexpr QColor kBlue{0x62, 0xa8, 0xff};
inline constexpr QColor kLearnt = kBlue; ///< What follows a MIDI controller.

/// For things that must be told apart: sectors, parts, channels. It repeats, and is never kStudio.
inline QColor series(int index)
{
    constexpr std::array colours{QColor{0xdc, 0xc3, 0xa0}, kBlue,   kAccent, QColor{0x9f, 0xd8, 0x6b},
                                 QColor{0xf2, 0x8f, 0xb8}, kWarning};
    return colours[static_cast<std::size_t>(index) % colours.size()];
}

inline QColor faded(QColor colour, double opacity)
{
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

inline constexpr int kGap = 8;
inline constexpr double kCorner = 6;

QFont bodyFont();
QFont smallFont();   ///< Labels of controls, and axes.
QFont headingFont(); ///< Small capitals.

/// Styles the whole application, Qt's own widgets included.
void apply();

} // namespace timbrel::editor::theme
