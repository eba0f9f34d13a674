# shellcheck shell=bash
# The cost of a firing as a place grows, and as a mesh does; and the time and memory of ten times a job.

# nanoseconds TIME ARGUMENT... The CPU time of a firing, from the difference between two runs, so loading drops out.
nanoseconds() {
    local time=$(($1 / shorter)) before firings
    count() { awk '$1 == "\"firings\":" { print $2 + 0; exit }' "$scratch/output"; }
    "$cpnoc" run "${@:2}" --until 1 --warmup 0 --backend native >/dev/null
    measure "$cpnoc" run "${@:2}" --until "$time" --warmup 0 --backend native --json
    before=$cpu firings=$(count)
    measure "$cpnoc" run "${@:2}" --until $((3 * time)) --warmup 0 --backend native --json
    calculate "1e9 * ($cpu - $before) / ($(count) - $firings)"
}

row() { printf '%-28s %9.0f %9.0f %6.1fx\n' "$1" "$2" "$3" "$(calculate "$3 / $2")"; }

echo "Nanoseconds of CPU for a firing"
echo
printf '%-28s %9s %9s\n' 'tokens in the place' 100,000 1,000,000
for way in any keyed named inhibited queue future; do
    net=("$root/tests/bench/large_place.xml" way="$way")
    row "$way" "$(nanoseconds 500000 "${net[@]}" tokens=100000)" "$(nanoseconds 500000 "${net[@]}" tokens=1000000)"
done
echo
printf '%-28s %9s %9s\n' mesh 8x8 64x64
row 'line_switched load=0.5' "$(nanoseconds 400000 line_switched load=0.5 width=8 height=8)" \
    "$(nanoseconds 8000 line_switched load=0.5 width=64 height=64)"
row 'wormhole, links alike loaded' "$(nanoseconds 10000 wormhole load=0.2 width=8 height=8)" \
    "$(nanoseconds 400 wormhole load=0.025 width=64 height=64)"

# write_tasks COUNT. A tree, with an edge more into each task from some earlier one, spread over 8x8 nodes.
write_tasks() {
    awk -v count="$1" 'BEGIN {
        print "<workload>"
        for (i = 0; i < count; i++) {
            printf "<task name=\"t%d\" compute=\"%d\" at=\"(%d,%d)\"/>\n", i, 10 + i % 7, i * 5 % 8, int(i / 8) * 3 % 8
            if (i > 0) printf "<edge from=\"t%d\" to=\"t%d\" length=\"8\"/>\n", int((i - 1) / 2), i
            if (i > 10) printf "<edge from=\"t%d\" to=\"t%d\" length=\"8\"/>\n", 1000003 % i, i
        }
        print "</workload>"
    }' >"$scratch/$1.xml"
}

# tenfold TITLE SMALL LARGE ARGUMENT... The second and third are the words that differ. The code is compiled beforehand.
tenfold() {
    local size times=() memories=() firings=() round
    for size in "$2" "$3"; do
        # shellcheck disable=SC2206
        local job=("$cpnoc" run "${@:4}" $size --warmup 0 --backend native --json) least=1e9
        "${job[@]}" --until 1 >/dev/null
        for ((round = 0; round < rounds; round++)); do
            measure "${job[@]}" 2> >(grep -v 'no steady state' >&2)
            least=$(calculate "($cpu < $least ? $cpu : $least)")
        done
        times+=("$least") memories+=("$megabytes")
        firings+=("$(awk '$1 == "\"firings\":" { print $2 + 0; exit }' "$scratch/output")")
    done
    printf '%-46s %7.1fx %6.2f %6.2f %5.1fx %5.0f %5.0f %5.1fx\n' "$1" "$(calculate "${firings[1]} / ${firings[0]}")" \
        "${times[@]}" "$(calculate "${times[1]} / ${times[0]}")" \
        "${memories[@]}" "$(calculate "${memories[1]} / ${memories[0]}")"
}

echo
echo "Ten times the job, with loading"
echo
printf '%-46s %8s %20s %18s\n' '' firings 'CPU seconds' 'peak MB'
write_tasks 1000
write_tasks 10000
for net in line_switched wormhole; do
    if [[ $net == wormhole ]]; then cycles=$((30000 / shorter)); else cycles=$((200000 / shorter)); fi
    # Between neighbours, the work of a message does not grow with the mesh.
    tenfold "$net, 25 to 250 nodes" 'width=5 height=5' 'width=25 height=10' $net traffic=neighbour --until $cycles
    tenfold "$net, 250 to 2,500 nodes" 'width=25 height=10' 'width=50 height=50' $net traffic=neighbour \
        --until $((cycles / 10))
    tenfold "$net, simulated time" "--until $cycles" "--until $((10 * cycles))" $net
    tenfold "$net, 1,000 to 10,000 tasks" "workload=$scratch/1000.xml" "workload=$scratch/10000.xml" $net \
        width=8 height=8 iterations=3
done
for count in 1000 10000; do
    { echo '<workload>' && seq -f '<task name="t%.0f" compute="10" at="(0,0)"/>' $count && echo '</workload>'; } \
        >"$scratch/ready-$count.xml"
done
tenfold "1,000 to 10,000 tasks, all ready on one node" "workload=$scratch/ready-1000.xml" \
    "workload=$scratch/ready-10000.xml" line_switched iterations=3
for way in any keyed queue future; do
    tenfold "$way, 100,000 to 1,000,000 tokens and firings" "tokens=100000 --until 100000" "tokens=1000000 --until 1000000" \
        "$root/tests/bench/large_place.xml" way=$way
done
for way in least first; do
    tenfold "$way, 10,000 to 100,000 tokens" tokens=10000 tokens=100000 "$root/tests/bench/large_place.xml" way=$way \
        --until $((200 / shorter))
done
