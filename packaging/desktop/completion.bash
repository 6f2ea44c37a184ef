# Bash completion for timbrel. It reads the program's own help, so it cannot fall behind.

_timbrel() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} program=${COMP_WORDS[0]}
  local commands command=() help words library=() i IFS=$'\n'
  commands=$("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z][a-z]*\).*/\1/p')
  ((COMP_CWORD > 1)) && grep -qxF -e "${COMP_WORDS[1]}" <<<"$commands" && command=("${COMP_WORDS[1]}")
  help=$("$program" "${command[@]}" --help)

  if [[ $previous == --patch || $previous == --patchset ]]; then
    for ((i = 2; i < COMP_CWORD; i++)); do
      [[ ${COMP_WORDS[i]} == *.json || ${COMP_WORDS[i]} == *.spectral ]] && library=("${COMP_WORDS[i]}")
    done
    local list='/"patches"/,/"patchSets"/' name
    [[ $previous == --patchset ]] && list='/"patchSets"/,$'
    # Names come from a file, so they never pass through compgen, which would expand them.
    COMPREPLY=()
    while read -r name; do
      printf -v name %q "$name"
      [[ ${name,,} == "${current,,}"* ]] && COMPREPLY+=("$name")
    done < <("$program" list --json "${library[@]}" 2>/dev/null | sed -n "${list}s/^ *{\"name\": \"\([^\"]*\)\".*/\1/p")
    return 0
  fi

  if [[ $current == -* ]]; then
    words=$(grep -o -e '^  \(-.,\)\?--[a-z-]*' <<<"$help" | grep -o -e '--.*')
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    words=$(sed -n "s/^  $previous \([a-z0-9]*|[a-z0-9|]*\).*/\1/p" <<<"$help" | tr '|' '\n')
  elif ((COMP_CWORD == 1)); then
    words=$commands
  fi
  mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}

complete -o default -F _timbrel timbrel
