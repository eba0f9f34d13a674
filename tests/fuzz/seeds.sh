# shellcheck shell=bash disable=SC2154
# The first inputs and the dictionary of each target, for tools/fuzz.

corpus=$root/../shared/corpus written=$root/build/fuzz/work/written

# Keeps the inputs that some quick tests write.
gather_from_tests() {
    local test
    [[ -d $written ]] && return
    mkdir -p "$written.new"
    for test in ml_{colset,inference,modules,scope,syntax,tokens} net_{observers,settings,structure} \
        formats_{cpn,pnml,xml} cli_cpn_tools verify_pnml workload_{formats,placement}; do
        build release "${test}_test"
        CPNOC_SEEDS=$written.new "$root/build/release/tests/${test}_test" >/dev/null
    done
    mv "$written.new" "$written"
}

# Prints the names of the files, in those of these folders that exist, that match a pattern.
holding() { grep -rlsE -e "$1" "${@:2}" || true; }

# Makes a seed of standard input, in the working folder.
seed() { sown=$((sown + 1)) && cat >"$sown"; }
copy_seeds() { while read -r file; do seed <"$file"; done; }

# The same, less what only says how a net looks.
copy_bare_seeds() {
    local looks='graphics|toolspecific|binders|IndexNode|Aux|[a-z]*guideline|group|layout'
    while read -r file; do
        seed < <(perl -0pe "s#<(pos|fill|line|text|arrow)attr[^>]*>|<(ellipse|box|token|snap)\b[^>]*/>|<($looks|bendpoint)\b[^>]*(?<!/)>.*?</\3>##gs;
                            s# (tool|version)=\"(CPN|[2-9])[^\"]*\"##g; s#>\s+<#><#g" "$file")
    done
}

seeds_of_ml() {
    local file set use
    for set in 'with A | B' 'index I with 1..3' 'product d * bool' 'record a : d * b : unit' 'union U : d + V' \
        'list d with 0..2' 'subset d by (fn n => n > 1)' 'string with "a".."c" and 1..2' 'real with 0.0..1.0'; do
        for use in 'mkstr_ms (c.all ())' 'ord (c.ran ())' 'col (c.size () - 1)' 'mult (d.all (), 1`true)' \
            'set_a (c.ran ()) 1' 'of_U V' 'legal (c.ran ())' 'mkstr c.base' 'lt (c.ran (), c.base)' \
            'input (TextIO.openString "(1,true)")'; do
            seed <<<"colset d = int with 1..3; colset c = $set; val x = c.$use"
        done
    done
    seed <<<'val a = "b" fun f () = a ^ "c" val g = f; use (OS.Path.concat (g (), a ^ ".sml"));'
    seed <<<'abstype t = A of u | B withtype u = int list with val a = A [1] fun f (A x) = x end val x = f a'
    for file in "$written"/*.sml; do
        if grep -qE '^(val|fun|colset|datatype|structure|signature|functor|local|exception|type|var|infix)' "$file"; then
            seed <"$file"
        else seed < <(printf 'val x = ' && cat "$file"); fi
    done
    # Each check of the Basis, after the declarations of its paragraph.
    awk -F ' ==> ' '!NF || FNR == 1 { before = "" } NF == 1 && !/^\(\*.*\*\)$/ { before = before $0 "\n" }
        NF == 2 { print before "val x = " $1 >("check" NR); close("check" NR) }' "$root"/tests/ml/basis/{,*/}*.sml
    for file in $(holding '<declare' "$root"/{library,tests/nets}); do
        seed < <(perl -0ne 's/<!\[CDATA\[|]]>//g, print for /<declare>(.*?)<\/declare>/gs' "$file")
    done
    find . -type f -size +4k -delete
}

seeds_of_module() { copy_seeds < <(holding '^<(module|interface)' "$written" "$root"/{library,tests}); }
seeds_of_cpn() { copy_bare_seeds < <(holding '<workspaceElements' "$written" "$corpus/cpn"); }
seeds_of_pnml() { copy_bare_seeds < <(holding '<pnml' "$written" "$corpus/pnml"); }

seeds_of_workload() {
    local law graph=$'from,to,bandwidth\na,b,1\nb,c,2.5\n'
    copy_seeds < <(holding . --exclude={'*.tsv','*.sml','*.cpn','*.pnml','*.xml','LICENSE*','COPY*'} \
        "$written" "$root/nets/workloads" "$corpus/workloads")
    copy_seeds < <(holding '<(workload|sdf3)' "$written" "$root/nets/workloads" "$corpus/workloads")
    seed <<<"$graph"$'\ftask,x,y\na,0,1\n"b",2,2\n\f[((0,0),East), ((1, 1), North)]'
    seed <<<"$graph"$'\ftask;x;y\nc;1;1'
    seed <<<$'\ftime,from_x,from_y,to_x,to_y,length\n5,0,0,1,1,8\n"1 000",1,0,0,1,2'
    for law in 'binomial(3,0.5)' 'erlang(2,1.5)' 'weibull(1,2)' 'beta(1,2)' 'student(3)' 'exponential(0.1)'; do
        seed <<<"<workload><task name='a' period='9' compute='$law'/><task name='b'/><edge from='a' to='b' length='$law'/></workload>"
    done
}

sample=$root/tests/fuzz/support/sample.xml
cpnoc() { "$root/build/release/bin/cpnoc" "$1" "$sample" "${@:2}" 2>/dev/null || true; }

seeds_of_results() {
    local flags
    for flags in '--shard=1/1' '--shard=1/2 --replications=2 width=1' '--shard=1/1 --replications=2 width=0,1' \
        '--shard=2/4 label=a,b --details' '--shard=1/1 --precision=latency=1% width=1'; do
        # shellcheck disable=SC2086
        seed < <(cpnoc sweep gap=1,2 $flags --json | tr -s ' \n' ' ')
    done
}

seeds_of_console() {
    local script=$'list\nfire 2\nundo\nnext 2\nmarking cell[*,0]\nbreak cell[1,0].tick\nrun 3\nclear\nuntil 4\nhelp\nquit'
    seed < <(cpnoc verify --deadlock-free --json && printf '\f%s' "$script")
    seed < <(cpnoc verify --reachable 'length done = 1' --trace - && printf '\f%s' "$script")
    seed <<<$'\ffire cell[0,0].tick with n = 3\nbreak when cell[0,0].left = [1] andalso null named[Up,"a"].left\nrun'
}

seeds_of_stream() {
    local value
    for value in '"Stop"' '{"Number": -3}' '{"Pairs": [[1, "a\"\u0000"], [9, "é"]]}' \
        '{"Note": {"nothing": null, "sure": true, "way": "Down", "weight": 0.1}}'; do
        seed <<<'{"time": 3, "place": "jobs", "value": '"$value"$'}\n{"time": 9}'
    done
}

seeds_of_settings() {
    local line encoding
    for line in 'gap = 3 # a comment' $'load=.5e-1\r\nwidth=3' 'label="a#b\n"' 'label=é b' 'first=Pairs [(1, "a")]' \
        'first=Note {sure=true, weight=-1, way=Up, nothing=()}' 'rows=[(-1, 1e6, "", Down)]' 'pause=poisson 2.' \
        $'cell[*,0].count=1\ncell[1, 0].count=2\ncell.count=4' 'named[Up,"a"].count=#1 (1, 2)'; do
        for encoding in UTF-8 UTF-16 UTF-32 WINDOWS-1252; do seed < <(iconv -f UTF-8 -t $encoding <<<"$line"); done
    done
}

seeds_of_arguments() {
    local line
    for line in 'run n gap=2 --until 1e3 --warmup=auto --seed 7 --precision latency=2% --json --details' \
        'run n --heatmap ticks=a.svg --map latency --csv - --trace=a.jsonl --profile --realtime 0.5 --backend native' \
        'sweep n gap=1:5:2 load=0.1,0.2:1:0.4 label="a,b",[c,d] --shard 1/2 --replications 2 --compare gap' \
        'sweep n gap=1,2 load=1e-3:-1:-.5 --reference gap=1 --minimize latency.p99 --maximize ticks' \
        'sweep n gap=1,2 load=0.1:0.9:0.4 --saturation load --knee latency=3 --jobs 1_000' \
        'verify n --invariant length(cell[0,0].left)<2 --reachable done=[Stop] --final true --max-memory 1.5GiB --until 3' \
        'verify n --untimed --bounds --components --livelock-free --json' 'merge -- a b' 'draw -h'; do
        seed < <(tr ' ' '\n' <<<"$line")
    done
}

# sow TARGET FOLDER
sow() {
    gather_from_tests
    build release cpnoc
    rm -rf "$2.new" && mkdir -p "$2.new"
    (cd "$2.new" && sown=0 && "seeds_of_$1")
    find "$2.new" -type f -size +16k -delete
    sha1sum "$2.new"/* | while read -r sum file; do mv "$file" "$2.new/$sum"; done # as libFuzzer names them
    mv "$2.new" "$2"
}

# The short strings in the parser's own source.
dictionary() {
    local -A sources=([ml]='cpn/ml/*.c' [module]='cpn/formats/module_* cpn/net/element.h cpn/ml/lexer.c'
        [cpn]='cpn/formats/cpn* cpn/ml/lexer.c' [pnml]='cpn/formats/pnml*' [settings]='cpn/ml/lexer.c'
        [workload]='tools/cpnoc/workload/*.c' [results]='tools/cpnoc/sweep/*.c tools/cpnoc/results/*.c'
        [console]='tools/cpnoc/states/*.c cpn/ml/lexer.c' [stream]='cpn/sim/exchange.c' [arguments]='tools/cpnoc/cli/options.c')
    # shellcheck disable=SC2086
    (cd "$root" && grep -hv '^#include' ${sources[$1]} | grep -oE '"([^"\\]|\\.)*"' | grep -E '^"[^ %\\]{1,24}"$' | sort -u)
    [[ $1 != ml ]] || grep -ohE '\b(fun|structure) [A-Za-z0-9_]+' -r "$root/cpn/ml/basis" | sed 's/.* \(.*\)/"\1"/' | sort -u
}
