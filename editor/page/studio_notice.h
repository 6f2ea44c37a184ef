#pragma once

class QWidget;

namespace timbrel::editor {

class Document;

/// For the heading of a panel: the words "Studio only" and, while the Module engine plays, a button
/// that switches over.
QWidget* makeStudioNotice(Document& document);

} // namespace timbrel::editor
