"""Well-formed inputs to start from."""

VERBS = ["walk", "talk", "jump", "call", "play", "log", "café", "look", "cook", "unlock"]
ENDINGS = {"": "V;NFIN", "s": "V;PRS;3;SG", "ed": "V;PST", "ing": "V;V.PTCP;PRS"}

ROWS = {
    "morphology": [
        *((verb, verb + end, tags) for verb in VERBS for end, tags in ENDINGS.items()),
        ("sing", "sang", "V;PST"),
        ("wolf", "wolves", "N;PL", 12),
        ("log in", "logged in", "V;PST", 3),
        *((f"t{vowel}ma", f"t{vowel}\u0300mile", "V;PRF") for vowel in "aeiou"),
    ],
    "derivation": [
        *((verb, f"(V {verb})") for verb in VERBS),
        *((f"{verb}er", f"(N (V {verb}) (N|V. er))") for verb in VERBS[:6]),
        *((f"re{verb}", f"(V (V|.V re) (V {verb}))") for verb in VERBS[3:]),
        ("cookbook", "(N (V cook) (N book))"),
        ("bookbinder", "(N (N book) (N (V bind) (N|V. er)))"),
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
    "1\tca\t_\tNOUN\t_\tTypo=Yes\t0\troot\t_\tCorrectForm=cafés\n"
    "2\tfés\t_\tX\t_\t_\t1\tgoeswith\t_\t_\n\n"
)

CONLLU_PLUS = "# global.columns = FORM UPOS LEMMA\n#\tSYM\t#\ncafés\tNOUN\t_\n\nis\tAUX\tbe\n"

DICTIONARIES = [
    ";;; notice\n## another\nread R EH1 D # past\nread(2) R IY1 D\n",
    "blick\tB L IH1 K\ndax\t0.99\t0.14\t1.0\t1\tD AE1 K S\nice cream\t0.5\tAY1 S\n",
    "blick 1.0\tb l I k\nwug 0.25 w V g\ndeux 1 d 2\n",
    "this\tdh\tih\ts\nis\tih\tz\na\tah\n",
    "wug\t/ˈwʌɡ/, /wʊ.ɡ(ə)/\nà la\t/²t͡ʃʰãː la˥˩/\n",
    'Word,IPA,count\nwug,"wʌɡ, wʊɡ",3\ndax,dæks,\n',
]

FREQUENCIES = [
    "the\t1200\n1990\t30\ncafé\t7\n",
    "  1200 the\n    30 New York\n     7 ,\n",
    'rank,word,freq\n1,the,"1,200"\n2,café,0.5\n',
]

PACKAGE = {
    "forms.csv": "form_id,lexeme,cell,orth_form,phon_form\n"
    "1,via_1,nom.pl,viae,w i a j\n2,via_1,pl.nom,#MISSING#,w i a\n3,rosa,gen.sg,#DEF#,#DEF#\n",
    "sounds.csv": "lexeme,cell,phon_form,frequency\nvia,sg,w i a,3\nvia,pl,w i a j,\nos,sg,o s,1\n",
    "lexemes.csv": "lexeme_id,label,POS,frequency\nvia_1,via,noun,7\n",
    "cells.csv": "cell_id,POS,unimorph\nnom.pl,noun,N;NOM;PL\ngen.sg,noun,N;GEN(SG;DEF)\n",
    "frequencies.csv": "freq_id,form,value\n1,1,12\n2,1,3\n",
    "a.package.json": '{"POS": ["noun"], "resources": [{"name": "forms", "path": ["forms.csv"]}, '
    '{"name": "lexemes", "path": "lexemes.csv"}, {"name": "cells", "path": "cells.csv"}, '
    '{"path": "frequencies.csv", "schema": {"fields": [{"name": "freq_id"}]}}]}',
    "b.package.json": '{"resources": [{"name": "forms", "path": "sounds.csv"}]}',
}

TABLES = [
    *("".join("\t".join(row) + "\n" for row in rows[:6]) for rows in ROWS.values()),
    'Title\n\nform,Lemma,tags,pos\ncafés,café,"N;PL",N\n"a ""b""",c,PST,V\n',
    "sep=;\nlemma;form;tags\nдом;дома;N;PL\nсобака;собаками;N;INS;PL\n",
    "lemma,pos,PST,PRS,gloss\ndream,V,dreamed/dreamt,dreams,x\ngo,V,went,-,y\n",
    "form_id,lexeme,cell,orth_form,phon_form\n1,via,nom.pl,viae,w i a j\n2,a,b,#DEF#,#DEF#\n",
    "wug\twuggish\tN:ADJ\t-ish\ndax\tundax\tV:V\tun-\n",
    "wug\twugs\tN|PL\twug|s\ngo\twent\tV|PST;NOM(1,SG)\t-\n",
    "My verbs\ngo\twent\tV;PST\t12\nmust\t-\tV;PST\t0\nsee\t#MISSING#\tV;PST\t0,5\n",
    "cats\tcat\ncat\tcat\nwalked\twalk\nwalks\twalk\n",
    DICTIONARIES[0],
    "read\treader\tV\tN\ter\tsuffix\nreader\tnonreader\tN\tN\tnon\tprefix\n",
    '{"resources": [{"name": "x", "path": ["a.csv"], "schema": {"fields": [{"name": "cell"}]}}]}',
    "walk\t12\ntalk\t3\n",
    CONLLU,
    CONLLU_PLUS,
]

SHEETS = [
    "Verbs\nVerb,English,Present,,Past,\n,,1sg,3sg,1sg,3sg\nClass I\n"
    'bita,eat,nibita,abita,nibitile (rare),"abitile, abitele"\n'
    "kasa,go,nikasa,akasa?,nikasile,?\nlupa,see,nilupa,n/a,nilupile [guess 0.9],alupile\n",
    "lemma\tform\ttags\nbita\tbitile\tV;PST\nkasa\t-\tV;PST\nlupa\t\tV;PST\n",
    "lexeme,cell,orth_form\nvia,pl,viae\nrosa,pl,#MISSING#\n",
]

FIELD_DICTIONARIES = [
    "\\_sh v3.0\n\n\\lx bita\n\\va bida; beta (north)\n\\ps v\n\\de to take\nfood\n\\1s nibita\n"
    "\\pdl past\n\\pdv fv:bitile\n\\se kibita\n\\ps n\n\\pl vibita\n\n\\lx kas-\n\\lc kasa\n",
    '<?xml version="1.0"?><lift version="0.13"><entry id="a"><lexical-unit><form lang="qaa">'
    '<text>bita</text></form></lexical-unit><variant><form lang="qaa"><text>bitile</text></form>'
    '<trait name="paradigm" value="past"/></variant><sense><grammatical-info value="Verb"/></sense>'
    '</entry><entry id="b"><lexical-unit><form lang="qaa"><text>abita</text></form></lexical-unit>'
    '<relation type="_component-lexeme" ref="a"><trait name="variant-type" value="Plural"/>'
    "</relation></entry></lift>",
]

BRACKETS = [
    "(N (V read) (N|V. er))",
    "(A(N(algebra))(A|N.(ic)))",
    "( (S\n  (NP (NN flag) (-LRB- -LRB-))\n  (. .)))",
]
