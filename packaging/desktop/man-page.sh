#!/bin/sh
# man-page.sh PROGRAM OUT writes the compressed manual page. The options come from the program's own help.
set -eu
program=$1

# From "Usage:" on, as literal text.
verbatim() {
  echo .nf
  "$program" "$@" --help | sed -e '1d' -e '/^With no command/d' -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/^[.']/\\\\\&&/"
  echo .fi
}

{
  cat <<END
.TH TIMBREL 1 "" "$("$program" --version)" "User Commands"
.SH NAME
timbrel \\- additive MIDI synthesizer and patch editor
.SH DESCRIPTION
Timbrel turns a recording of any instrument into partials that you can play and reshape.
It plays on its own, or in a DAW as an LV2 plug-in.
.PP
With no command, Timbrel opens its editor and plays live. The commands need no display.
A library is a JSON or .spectral file. Without one, Timbrel uses the built-in factory sounds and your own.
.PP
Timbrel emulates Jeremy Leach's Spectral Sound Module and can load one over USB.
It is an independent project, and has not been tested with a physical module.
.SH OPTIONS
END
  verbatim
  echo .SH COMMANDS
  for command in $("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z][a-z]*\).*/\1/p'); do
    echo ".SS $command"
    verbatim "$command"
  done
  cat <<END
.SH EXIT STATUS
0 for success, 1 for bad input or a failed device, and 2 for bad usage.
.SH SEE ALSO
The manual is in the editor's Help menu, and under share/doc/timbrel.
END
} >"${2%.gz}"
gzip -9nf "${2%.gz}"
