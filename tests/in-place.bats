#!/usr/bin/env bats
# -i never loses a file.
load common

setup() {
    mkdir "$BATS_TEST_TMPDIR/folder"
    cd "$BATS_TEST_TMPDIR/folder" || return
    seq -f '{"n": "%.0f"}' 20000 >file
}

# is_unharmed_by STATUS WORDS COMMAND...: it fails so, and the folder is as it was.
is_unharmed_by() {
    local before
    before=$(ls -A && cksum file)
    expect "$1" '' "$2" "${@:3}" && [ "$(ls -A && cksum file)" = "$before" ]
}

@test "-i rewrites each file, and keeps its mode and owner" {
    cp file other
    chmod 640 file
    ((EUID != 0)) || chown 12:34 file
    before=$(stat -c '%a %u %g' file)
    prints '' dtlcast -t integer n -i file other
    cmp file <(seq -f '{"n": %.0f}' 20000)
    cmp file other
    prints "$before" stat -c '%a %u %g' file
    prints "$(lines file other)" ls -A
}

@test "a file in which nothing changes is not touched, and a late change keeps all before it" {
    before=$(stat -c '%i %y' file .)
    prints '' dtlcast -t string n -i file
    prints "$before" stat -c '%i %y' file .
    echo '{"n":1}' >>file
    prints '' dtlcast -t string n -i file
    cmp file <(seq -f '{"n": "%.0f"}' 20000 && echo '{"n":"1"}')
}

@test "a bad value, bad JSON or a path that matches nothing leaves the file as it was" {
    is_unharmed_by 5 'matched nothing' dtlcast -t integer n,m -i file
    echo '{"n":"x"}' >>file
    is_unharmed_by 5 'file:20001:6:' dtlcast -t integer n -i file
    is_unharmed_by 5 'file:20001:6:' dtlcast -k -t integer n -i file
    echo '{"n":' >>file
    is_unharmed_by 4 truncated dtlcast -t infer n -i file
}

@test "with -k, the files after a bad one are still rewritten" {
    echo '{"n":"x"}' >bad
    is_unharmed_by 5 bad:1:6 dtlcast -t integer n -i bad file
    expect 5 '' absent dtlcast -k -t integer n -i bad absent file
    prints '{"n": 1}' head -n 1 file
}

@test "a limit on the size of files leaves the file as it was" {
    is_unharmed_by 2 'File too large' limited -f 100 dtlcast -t integer n -i file
}

@test "a full disk leaves the file as it was" {
    mkdir ../small
    unshare -rm mount -t tmpfs none ../small 2>/dev/null || skip "needs a mount namespace"
    run unshare -rm sh -c 'mount -t tmpfs -o size=400k none ../small && cp file ../small &&
        dtlcast -t integer n -i ../small/file; echo "exit $?"; cmp file ../small/file && ls -A ../small'
    [[ $output == *'No space left'*$'\nexit 2\nfile' ]]
}

@test "a read-only folder leaves the file as it was" {
    unprivileged=()
    ((EUID != 0)) || unprivileged=(setpriv --bounding-set=-dac_override)
    "${unprivileged[@]}" true || skip "cannot give up root's privileges"
    chmod 555 .
    is_unharmed_by 2 'Permission denied' "${unprivileged[@]}" dtlcast -t integer n -i file
    chmod 755 .
}

@test "a symbolic link stays one, and what is no regular file is refused" {
    ln -s folder/file ../link
    prints '' dtlcast -t integer n -i ../link
    [ -L ../link ]
    prints '{"n": 1}' head -n 1 file
    mkfifo fifo
    expect 2 '' 'only a regular file' dtlcast -t integer n -i fifo
    expect 2 '' 'standard input' dtlcast -t integer n -i -
    expect 2 '' '--each' dtlcast -t integer n -i --each file
}

@test "the encoding, the byte-order mark and the line ends stay" {
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE; do
        for mark in '' $'\xef\xbb\xbf'; do
            save() { { printf %s "$mark" && repeat "{\"ø😀\":$1}"$'\r' 9000; } | iconv -f UTF-8 -t "$encoding"; }
            save '"1"' >file
            prints '' dtlcast -t integer ø😀 -i file
            cmp file <(save 1)
        done
    done
    printf '{"\xf8":"1"}' >file
    prints '' dtlcast --encoding latin1 -t integer ø -i file
    cmp file <(printf '{"\xf8":1}')
    is_unharmed_by 2 'cannot be written in latin1' dtlcast --encoding latin1 -t '"€"' ø -i file
}

@test "text that its encoding would not give back is refused" {
    printf '{"a":"\x87\x90","n":"1"}' >file
    is_unharmed_by 2 'would change other bytes' dtlcast --encoding CP932 -t integer n -i file
}

@test "-i with -p prints the file anew" {
    printf '\xef\xbb\xbf{"n":"1"}' >file
    prints '' dtlcast -p --color always -t integer n -i file
    cmp file <(printf '\xef\xbb\xbf{\n  "n": 1\n}\n')
}

@test "a signal in mid-write leaves the file as it was, and only SIGKILL a temporary one" {
    { repeat '{"m":"1"} ' 20000 && repeat '{"n":"1"} ' 100000; } >file
    cp file ../before
    for signal in TERM HUP KILL; do
        dtlcast -t integer m -t '["count",["range",0,1000000]]' n -i file 3>&- &
        until [ -s "$(echo .dtlcast-*)" ]; do kill -0 $! && sleep 0.01; done
        kill -s "$signal" $!
        status=0
        wait $! || status=$?
        [ "$(kill -l "$status")" = "$signal" ]
        cmp file ../before
        [ "$signal" = KILL ] || prints file ls -A
    done
}
