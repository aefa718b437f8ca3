# Bash completion. Options and rule ids come from the program, so they cannot fall behind it.
_nasverdict() {
  local program=$1 current=$2 previous=$3 words=
  local command=("${COMP_WORDS[1]}")
  if [[ ${command[0]} == rules && $COMP_CWORD -gt 2 ]]; then command+=("${COMP_WORDS[2]}"); fi

  case $previous in
    --case | --disable | show)
      words=$("$program" rules list 2>/dev/null | awk '{ print $1 }')
      if [[ $previous == --case ]]; then words+=" auto"; fi
      ;;
    --format)
      words="text jsonl"
      if [[ ${command[0]} == check ]]; then words+=" json junit html"; fi
      if [[ ${command[0]} == explain ]]; then words+=" json csv html"; fi
      ;;
    --judge) words="ue network both" ;;
    --color) words="auto always never" ;;
    --link) words="mac udp-mac nas s1ap ngap" ;;
    -i | --interface) words=$(ls /sys/class/net) ;;
    *)
      if [[ $COMP_CWORD -eq 1 ]]; then
        words="check explain decode convert rules --help --version"
      elif [[ $COMP_CWORD -eq 2 && ${command[0]} == rules ]]; then
        words="list show lint fields reference import"
      elif [[ $current == -* ]]; then
        words=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+')
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _nasverdict nasverdict
