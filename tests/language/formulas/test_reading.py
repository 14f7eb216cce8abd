import pytest

from fvbot.finance.requests import Formula
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas import read_formula

SPELLINGS = {
    "=FV(0.06, 10, 0, -5000)": [
        "fv(0.06,10,0,-5000)",
        "What is =FV(.06, 10, , -5000)?",
        "Hi, can you calculate FV (0.060,10,0,-5000) for me, please? 🙏",
        "= FV( 0.06 ,\n 10 , 0 , - 5000 ) =",
        "＝ＦＶ（０．０６，１０，０，－５０００）",
        "=FV(0.06,\u00a0١٠,0,−5\u200b000)",
        "`=+FV(6e-2, 1E1, 0, -5E+3)`",
        "@FV(0.06, 10, 0, ---5k,)",
        "=FV(0,06;10;0;-5000)",
        "=FV(0,06; 10;; -5.000)",
        "=FV(0.06;10;0;-5,000.00)",
        "=FV(0.06, 10, 0, -5 000)",
        "=FV(0.06, 10, 0, -5’000)",
    ],
    "=-PMT(6%/12, 30*12, $200000, 0, 1)": [
        "=-pmt(6%/12,30*12,$200000,,TRUE)",
        "-PMT(6 % ÷ 12; 30 x 12; $2,00,000; 0; 1)",
    ],
    "=FV(6.125%, 10, 0, -5000)-5000": ["=FV(6.125%,10,0,-5000)-5,000", "=FV(6,125%;10;0;-5000) - 5.000"],
    "=IRR({-100, 50.5, 60})": ["irr([-100, 50.5, 60])", "=IRR({-100;50,5;60};)", "=IRR({-100\\50,5\\60})"],
    "=PV(5%, 10, 5, 100)": ["=PV(5%;10;5;100)"],
    "=RRI(10, 100, 200)": ["=RRI(10,100,200)"],
    "=5000*(1+0.06)^10": [
        "A = 5000(1+0.06)^10",
        "5000(1+0.06)^10",
        "5,000 × [1 + 0.06]¹⁰",
        "=5.000*(1+0,06)**10",
    ],
    "N=120 I/Y=6 P/Y=12 PV=-5000 PMT=0 CPT FV": [
        "cpt fv: pv=-5 000 p/y=12 i/y=6 n=120 (end mode)",
        "N = 120, I% = 6, P/Y = 12, C/Y = 12, PV = -5,000, PMT = 0, FV = ?",
        "FV=? N=120,I/YR=6%,P/YR=12,PV=−5000",
        "N: 120\nI/Y: 6\nP/Y: 12\nPV: -5000\nPMT: 0\nPMT: END",
        "N 120 I/Y 6 P/Y 12 PV -5000 find FV",
        "BA II Plus: 2nd CLR TVM P/Y=12 120 [N] 6 [I/Y] 5000 [+/-] [PV] [CPT] [FV]",
        "N=120; I/Y=6,0; P/Y=12; PV=-5.000; PMT=0; FV=0; solve for FV",
    ],
    "N=120 I/Y=0.5 P/Y=1 PV=-5000 PMT=0 CPT FV": [
        "120 n 0.5 i 5000 CHS PV FV",
        "f FIN 120n .5i 5000chs pv 0 pmt",
        "n=120 i=0.5 pv=-5000 pmt=0",
    ],
    "N=30*12 I/Y=6/12 P/Y=1 PV=200000 FV=0 BGN CPT PMT": ["g BEG 30 g n 6 g i 200,000 PV PMT"],
    "N=300 P/Y=12 C/Y=2 PV=$300000 PMT=-$1750 FV=0 CPT I/Y": [
        "N=300 P/Y=12 C/Y=2 PV=$300,000 PMT=$-1,750 FV=0"
    ],
    "N=10 I/Y=6.125 P/Y=1 PV=5000 PMT=0 CPT FV": ["n=10 i=6.125 pv=5000 fv=?", "N=10 I/Y=6,125 PV=5000 FV"],
}


@pytest.mark.parametrize(
    ("canonical", "text"), [(key, text) for key, texts in SPELLINGS.items() for text in (key, *texts)]
)
def test_each_spelling_reads_as_its_canonical_one(canonical, text):
    assert read_formula(text) == Formula(canonical)


@pytest.mark.parametrize(
    "text",
    [
        *[
            "",
            "=",
            "=)",
            "10",
            "4%",
            "10^6",
            "1/2",
            "(5000)",
            "end",
            "n=20",
            "p = 10^6",
            "pv 5000",
            "pmt=-200",
            "fv?",
        ],
        "what will 5000 be worth after 10 years at 6% monthly",
        "PV = $5,000, r = 6%, n = 10 years, find FV",
        "P = 500, r = 0.05, t = 3",
        "fv of 5000 at 6% (monthly)",
        "fv(5000 at 6%, 10 years)",
        "PV (5,000), rate (6%)",
        "= 5000 at 6% for 10 years",
        "PV=5000, i=0.06, n=10, FV=?",
        "PV = $5,000, i = 6%, n = 10, FV = ?",
        "PV = 5000, i = 6, n = 10, find FV",
        "PV=1000, FV=2000, n=10, i=?",
        "solve 2(x+1)^2 = 8",
    ],
)
def test_other_text_is_left_for_the_english_grammar(text):
    assert read_formula(text) is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("=FV(6%,10,0,-10,000)", "write “10000” for one number"),
        ("=FV(6%,10,-1,500)", "“1,500” one number or two"),
        ("=PMT(6%/12,360,250,500)", "“250,500” one number or two"),
        ("=PMT(6%/12, 360, 250,500, 0)", "“250,500” one number or two"),
        ("=RRI(10,$1,500,2000)", "“1,500” one number or two"),
        ("=IRR({-10,000,6000,7000})", "“10,000” one number or two"),
        ("=FV(0,06,10,-100)", "write “0.06” for one number"),
        ("=PMT(4,5%/12,360,200000)", "write “4.5%” for one number"),
        ("=FV(6%;10;0;-10.000)", "mean 10000 or 10?"),
        ("=FV(6%;10;0;-10,125)", "mean 10125 or 10.125?"),
        ("=FV(0,06;10;0;-10,000)", "mean 10000 or 10?"),
        ("N=10 I/Y=6 PV=-5.000 CPT FV", "mean 5000 or 5?"),
        ("=FV(0.0.6, 10, -1)", "“0.0.6” as one number"),
        ("=FV(B1/12, B2, -$B$3)", "in place of “B1”"),
        ("irr(a1:a5)", "in place of “A1:A5”"),
        ("=FV(rate, nper, pmt)", "can't use “rate”"),
        ("=eval(1)", "don't know the function"),
        ("=1.005^12(10)", "from “(10)”"),
        ("=NPV(6%, 1, 2)", "don't know the function “NPV”"),
        ("=FV(6%, 10)", "missing its pmt"),
        ("=FV(, 10, -100)", "missing its rate"),
        ("=FV(6%, 10, 1, 1, 1, 1)", "can't take 6 arguments"),
        ("=IRR(-100, 50, 60)", "in braces"),
        ("=FV({1, 2}, 10, 1)", "not a list"),
        ("=FV(6%, 10, -1", "missing a closing “)”"),
        ("=FV(6%, 10, -1))", "no bracket to close"),
        ("=FV(6%, 10, -1)*", "stops short"),
        ("=FV(6%% , 10, -1)", "two % signs"),
        ("=6/2(3)", "from “(3)”"),
        ("=6/(1+1)(3)", "from “(3)”"),
        ("N=10 I/Y=6 PV=-5000", "compute: PMT or FV?"),
        ("N=10 I/Y=6 PV=-5000 PMT=0 FV=1", "Which should I compute"),
        ("N=10 PV=-5000 CPT FV", "I/Y is missing"),
        ("N=10 I/Y=6 CPT FV", "no amount"),
        ("N=10 N=20 I/Y=6 PV=-1 CPT FV", "N has two different values"),
        ("N=10 I/Y=6 PV=-1 FV=2 CPT FV", "both given and asked for"),
        ("N=10 I/Y=6 PV=-1 77 CPT FV", "Which key is “77” for"),
        ("N=10 I/Y=6 PV=-1 PMT=5% CPT FV", "can't be a percentage"),
        ("N=10 I/Y=6 PV=-1 BGN END CPT FV", "not both"),
        ("N=10 I/Y=6 PV=-1 CPT P/Y", "need a value"),
        ("=FV(9^9^9^9,1,1)", "limit of 10^18"),
        ("=FV(9^(9^(9^9)),1,1)", "limit of 10^18"),
        ("=FV(1%, 1, 10^18+1)", "limit of 10^18"),
        ("=FV(1%, 1, 1e99999999999999999999)", "limit of 10^18"),
        ("=EXP(1e18)", "limit of 10^18"),
        ("N=1 I/Y=1 PV=2e18 CPT FV", "limit of 10^18"),
        ("=FV(1%/12, 12001, -1)", "limit of 1,000 years"),
        ("=FV(0.0001, 1001*12, -1)", "limit of 1,000 years"),
        ("=FV(0.0001, 365001, -1)", "limit of 1,000 years"),
        ("N=12001 I/Y=1 P/Y=12 PV=-1 CPT FV", "limit of 1,000 years"),
        pytest.param("=" + "(" * 21 + "1" + ")" * 21, "limit of 20 levels", id="deep"),
        pytest.param("=IRR({-9" + ",1" * 500 + "})", "limit of 500 listed", id="long list"),
        pytest.param("=1" + "+RATE(9, -1, 5)" * 11, "limit of 10 uses", id="many searches"),
    ],
)
def test_a_bad_formula_is_refused_with_its_cause(text, words):
    with pytest.raises(Unreadable) as refusal:
        read_formula(text)
    assert words in str(refusal.value)
