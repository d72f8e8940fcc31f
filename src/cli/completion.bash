# Bash completion for dtlcast. The options and functions come from the command itself.

_dtlcast_offer() {
    local typed=$1 before=$2 after=$3 word
    while IFS= read -r word; do
        [[ $word == "$typed"* ]] && COMPREPLY+=("$before$word$after")
    done
    return 0
}

_dtlcast_functions() {
    "$1" --list | cut -d' ' -f1 | sort -u
}

_dtlcast() {
    local command=$1 current=$2 previous=$3
    COMPREPLY=()
    case $previous in
    --color) _dtlcast_offer "$current" '' '' < <(printf '%s\n' auto always never) ;;
    --encoding) _dtlcast_offer "${current^^}" '' '' < <(iconv -l | tr -d /) ;;
    --describe)
        _dtlcast_offer "$current" '' '' < <(_dtlcast_functions "$command")
        compopt -o filenames 2>/dev/null # has the shell quote $, * and the like
        ;;
    *)
        if [[ $current == -* ]]; then
            _dtlcast_offer "$current" '' '' < <("$command" --help | grep -oE '^ +(-., )?--[a-z-]+' |
                grep -oE -- '--.*')
        elif [[ $current =~ ^(.*\[\ *\")([^\"]*)$ ]]; then
            _dtlcast_offer "${BASH_REMATCH[2]}" "${BASH_REMATCH[1]}" '"' \
                < <(_dtlcast_functions "$command")
            compopt -o nospace 2>/dev/null
        fi
        ;;
    esac
    return 0
}

complete -o default -F _dtlcast dtlcast
