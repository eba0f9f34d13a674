# shellcheck shell=bash
# Completes cpnoc's commands, flags, nets, settings and the modules of slots, all by asking cpnoc.

# _cpnoc_choices PROGRAM COMMAND NET FLAG WORD prints what may stand for WORD, but for files.
_cpnoc_choices() {
    local program=$1 command=$2 net=$3 flag=$4 word=$5
    if [[ -z $command || ($command == help && $word != -*) ]]; then
        "$program" help | sed -n '/^Usage/,/^$/s/^  cpnoc \([a-z-]*\).*/\1/p'
    elif [[ $flag == --backend ]]; then
        printf '%s\n' auto interpreter native
    elif [[ $word == --backend=* ]]; then
        printf -- '--backend=%s\n' auto interpreter native
    elif [[ $word == -* ]]; then
        "$program" help "$command" | sed -n 's/^  \(--[a-z-]*\).*/\1/p'
    elif [[ -n $flag || $command == merge || $command == convert ]]; then
        return
    elif [[ -z $net ]]; then
        "$program" show | sed -n '/^Nets/,/^$/s/^  \([a-z][a-z0-9_]*\).*/\1/p'
    elif [[ $word == *=* ]]; then
        "$program" show "$net" | awk -v slot="${word%%=*}" -v typed="${word%"${word##*[=,]}"}" '
            /^[^ ]/ { slots = $1 == "Slots" } /^  [^ ]/ { name = $1 }
            slots && name == slot && /^        [a-z]/ { print typed $1 }'
    else
        "$program" show "$net" | sed -n '/^\(Parameters\|Slots\)/,/^$/s/^  \([A-Za-z0-9_]*\) : .*/\1=/p'
    fi
} 2>/dev/null

_cpnoc() {
    # Bash's own words end at each `=`.
    local words word line=${COMP_LINE:0:COMP_POINT} net='' flag='' valued each choice
    read -ra words <<<"$line"
    [[ $line == *' ' ]] || { word=${words[-1]} && unset 'words[-1]'; }
    valued=$("$1" help "${words[1]:-help}" 2>/dev/null | sed -n 's/^  \(--[a-z-]*\) [A-Z].*/ \1 /p')
    for each in "${words[@]:2}"; do
        [[ -n $flag$net || $each == -* ]] || net=$each
        flag=
        [[ $valued != *" $each "* ]] || flag=$each
    done
    COMPREPLY=()
    while read -r choice; do
        [[ $choice != "${word:-}"* ]] || COMPREPLY+=("${choice#"${word:+${word%"${word#*=}"}}"}")
    done < <(_cpnoc_choices "$1" "${words[1]:-}" "$net" "$flag" "${word:-}")
    [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null || true
}

complete -o default -F _cpnoc cpnoc
