"""Well-formed inputs to start from."""

VERBS = ["walk", "talk", "jump", "call", "play", "log", "café", "look", "cook", "unlock"]
ENDINGS = {"": "V;NFIN", "s": "V;PRS;3;SG", "ed": "V;PST", "ing": "V;V.PTCP;PRS"}

ROWS = {
    "morphology": [
        *((verb, verb + end, tags) for verb in VERBS for end, tags in ENDINGS.items()),
        ("sing", "sang", "V;PST"),
        ("wolf", "wolves", "N;PL"),
    ],
    "derivation": [
        *((verb, f"(V {verb})") for verb in VERBS),
        *((f"{verb}er", f"(N (V {verb}) (N|V. er))") for verb in VERBS[:6]),
        *((f"re{verb}", f"(V (V|.V re) (V {verb}))") for verb in VERBS[3:]),
        ("cookbook", "(N (V cook) (N book))"),
    ],
    "pronunciation": [
        (verb + end, " ".join(verb.upper() + end)) for verb in VERBS for end in ENDINGS
    ],
}

CONLLU = (
    "# text = Dogs don't\n"
    "1\tDogs\t_\tNOUN\tNNS\tNumber=Plur\t0\troot\t_\t_\n"
    "2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "2\tdo\tdo\tAUX\t_\tMood=Ind|Tense=Pres\t1\taux\t_\t_\n"
    "2.1\tgo\t_\tVERB\t_\t_\t_\t_\t_\t_\n\n"
)

TABLES = [
    *("".join("\t".join(row) + "\n" for row in rows[-6:]) for rows in ROWS.values()),
    'Title\n\nform,Lemma,tags,pos\ncafés,café,"N;PL",N\n"a ""b""",c,PST,V\n',
    "sep=;\nlemma;form;tags\nдом;дома;N;PL\nсобака;собаками;N;INS;PL\n",
    "lemma,pos,PST,PRS,gloss\ndream,V,dreamed/dreamt,dreams,x\ngo,V,went,-,y\n",
    "form_id,lexeme,cell,orth_form,phon_form\n1,via,nom.pl,viae,w i a j\n2,a,b,#DEF#,#DEF#\n",
    ";;; notice\nread R EH1 D # past\nread(2) R IY1 D\n",
    "read\treader\tV\tN\ter\tsuffix\nreader\tnonreader\tN\tN\tnon\tprefix\n",
    '{"resources": [{"name": "x", "path": ["a.csv"], "schema": {"fields": [{"name": "cell"}]}}]}',
    "walk\t12\ntalk\t3\n",
    CONLLU,
]

BRACKETS = [
    "(N (V read) (N|V. er))",
    "(A(N(algebra))(A|N.(ic)))",
    "( (S\n  (NP (NN flag) (-LRB- -LRB-))\n  (. .)))",
]
