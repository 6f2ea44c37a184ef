#pragma once

#include "engine/model/param_spec.h"

#include <QString>

#include <filesystem>
#include <string_view>

namespace timbrel::editor {

inline QString toQt(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// As a control with this unit would show it.
inline QString withUnit(double value, Unit unit)
{
    return toQt(ParamSpec{.unit = unit}.format(value));
}

inline QString pathToQt(const std::filesystem::path& path)
{
    const std::u8string utf8 = path.u8string();
    return QString::fromUtf8(reinterpret_cast<const char*>(utf8.data()), static_cast<qsizetype>(utf8.size()));
}

inline std::filesystem::path toPath(const QString& text)
{
    return text.toStdU16String();
}

/// For a tooltip, which Qt would otherwise read as HTML if it looked like it.
inline QString plainTip(const QString& text)
{
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

/// For a menu item or button, where an ampersand would mark a shortcut.
inline QString plainCaption(QString text)
{
    return text.replace('&', "&&");
}

} // namespace timbrel::editor
