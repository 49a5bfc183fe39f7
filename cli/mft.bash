# Bash completion for mft. Where it offers nothing, bash offers file names.
# shellcheck shell=bash

_mft() {
    local current=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} choices=
    # Bash splits --flag=value into three words.
    [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current == = ]] && current=

    case ${flag/#--tile-/--} in
    --algorithm)
        choices='scenario-ilp multiset-ilp'
        [[ $command == solve ]] && choices="auto approx dp $choices"
        ;;
    --decimal) choices='point comma' ;;
    --encoding) choices='utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252' ;;
    --excel) choices='comma semicolon' ;;
    --format)
        choices='list blocks words table wide long'
        [[ $flag == --tile-format ]] && choices='letters blocks'
        ;;
    --header | --names | --counts) choices='yes no' ;;
    --paper) choices='a4 letter' ;;
    --print-case) choices='upper lower' ;;
    --separator) choices='comma semicolon tab space' ;;
    --totals) choices='keep skip' ;;
    --time-limit | --work-limit | --memory-limit) choices=none ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices='solve check layout print read export --help --version'
        elif [[ $current == -* ]]; then
            choices=$("${COMP_WORDS[0]}" "$command" --help 2>/dev/null |
                sed -n 's/^  \(--[a-z-]*\).*/\1/p')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -o default -F _mft mft
