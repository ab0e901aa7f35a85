using static FemtoService.Reports.Root.RootMember;

namespace FemtoService.Reports.Root;

/// <summary>The classes that are written, as ROOT 6 lays them out, with the values of its default style.</summary>
internal static class RootClasses
{
    // ROOT's mark for a limit that is not set.
    private const double NoLimit = -1111;

    private static readonly (string, string, int) GraphPoints = ("fNpoints", "TGraph", 5);

    private static readonly RootClass TObject = new(
        "TObject",
        1,
        2417737773,
        Int("fUniqueID") with { TypeName = "unsigned int", Code = 13 },
        Int("fBits") with { TypeName = "unsigned int", Code = 15 })
    {
        Streamer = (to, _) => to.RootObject(),
    };

    private static readonly RootClass TArrayD = new("TArrayD", 1, 1899622196) { Streamer = Array("fArray").Write };

    private static readonly RootClass TCollection =
        new("TCollection", 3, 1474546588, Base(TObject), Text("fName"), Int("fSize"));

    private static readonly RootClass TSeqCollection = new("TSeqCollection", 0, 4234951622, Base(TCollection));
    private static readonly RootClass TList = new("TList", 5, 1774568379, Base(TSeqCollection));
    private static readonly RootClass THashList = new("THashList", 0, 3430828481, Base(TList));
    private static readonly RootClass TString = new("TString", 2, 95257);
    private static readonly RootClass TAtt3D = new("TAtt3D", 1, 30074);

    private static readonly RootClass TAttFill =
        new("TAttFill", 2, 4292422290, Short("fFillColor"), Short("fFillStyle", 1001));

    private static readonly RootClass TAttLine =
        new("TAttLine", 2, 2483504457, Short("fLineColor", 602), Short("fLineStyle", 1), Short("fLineWidth", 1));

    private static readonly RootClass TAttMarker =
        new("TAttMarker", 2, 689802220, Short("fMarkerColor", 1), Short("fMarkerStyle", 1), Float("fMarkerSize", 1));

    private static readonly RootClass TAttAxis = new(
        "TAttAxis",
        4,
        1550843710,
        Int("fNdivisions", 510), Short("fAxisColor", 1), Short("fLabelColor", 1), Short("fLabelFont", 42),
        Float("fLabelOffset", 0.005), Float("fLabelSize", 0.035), Float("fTickLength", 0.03), Float("fTitleOffset", 1),
        Float("fTitleSize", 0.035), Short("fTitleColor", 1), Short("fTitleFont", 42));

    public static readonly RootClass TNamed =
        new("TNamed", 1, 3753331260, Base(TObject), Text("fName"), Text("fTitle"));

    public static readonly RootClass TObjString = new("TObjString", 1, 2626570240, Base(TObject), Text("fString"));

    private static readonly RootClass TAxis = new(
        "TAxis",
        10,
        1514761840,
        Base(TNamed), Base(TAttAxis), Int("fNbins", 1), Double("fXmin"), Double("fXmax", 1), Array("fXbins"),
        Int("fFirst"), Int("fLast"), Short("fBits2") with { TypeName = "unsigned short", Code = 12 },
        Bool("fTimeDisplay"), Text("fTimeFormat"), Null("fLabels", "THashList"), Null("fModLabs", "TList"));

    private static readonly RootClass TH1 = new(
        "TH1",
        8,
        473383108,
        Base(TNamed), Base(TAttLine), Base(TAttFill), Base(TAttMarker), Int("fNcells"),
        Object("fXaxis", TAxis, 216), Object("fYaxis", TAxis, 216), Object("fZaxis", TAxis, 216),
        Short("fBarOffset"), Short("fBarWidth", 1000), Double("fEntries"), Double("fTsumw"), Double("fTsumw2"),
        Double("fTsumwx"), Double("fTsumwx2"), Double("fMaximum", NoLimit), Double("fMinimum", NoLimit),
        Double("fNormFactor"), Array("fContour"), Array("fSumw2"), Text("fOption"),
        EmptyList("fFunctions", isNeverNull: true), Length("fBufferSize"),
        Counted("fBuffer", ("fBufferSize", "TH1", 8)),
        Int("fBinStatErrOpt") with { TypeName = "TH1::EBinErrorOpt" },
        Int("fStatOverflows", 2) with { TypeName = "TH1::EStatOverflows" });

    private static readonly RootClass TH2 = new(
        "TH2",
        5,
        25310335,
        Base(TH1), Double("fScalefactor", 1), Double("fTsumwy"), Double("fTsumwy2"), Double("fTsumwxy"));

    private static readonly RootClass TH3 = new(
        "TH3",
        6,
        1121076319,
        Base(TH1), Base(TAtt3D), Double("fTsumwy"), Double("fTsumwy2"), Double("fTsumwxy"), Double("fTsumwz"),
        Double("fTsumwz2"), Double("fTsumwxz"), Double("fTsumwyz"));

    /// <summary>With one, two and three axes.</summary>
    public static readonly RootClass[] Histograms =
    [
        new("TH1D", 3, 4189148831, Base(TH1), Base(TArrayD)),
        new("TH2D", 4, 2142929648, Base(TH2), Base(TArrayD)),
        new("TH3D", 4, 1689911174, Base(TH3), Base(TArrayD)),
    ];

    private static readonly RootClass TGraph = new(
        "TGraph",
        5,
        3107100751,
        Base(TNamed), Base(TAttLine), Base(TAttFill), Base(TAttMarker), Length("fNpoints"), Counted("fX", GraphPoints),
        Counted("fY", GraphPoints), EmptyList("fFunctions", isNeverNull: false), Null("fHistogram", "TH1F"),
        Double("fMinimum", NoLimit), Double("fMaximum", NoLimit), Text("fOption"));

    public static readonly RootClass TGraphErrors =
        new("TGraphErrors", 3, 3182276889, Base(TGraph), Counted("fEX", GraphPoints), Counted("fEY", GraphPoints));

    /// <summary>Those that a file describes. Every reader knows TArrayD, which ROOT leaves out too.</summary>
    public static readonly RootClass[] Described =
    [
        .. Histograms, TH1, TH2, TH3, TGraphErrors, TGraph, TObjString, TNamed, TObject, TAttLine, TAttFill, TAttMarker,
        TAtt3D, TAxis, TAttAxis, THashList, TList, TSeqCollection, TCollection, TString,
    ];
}
