using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>Some tracks of one species in one event, taken without regard to their order.</summary>
/// <param name="ArePartners">Their species.</param>
/// <param name="Offset">Their event's position in the ring, from that of the analyzed event a.</param>
/// <param name="Tracks">How many are taken.</param>
internal readonly record struct ShapePart(bool ArePartners, int Offset, int Tracks);

/// <summary>One way in which event a and its neighbors in a ring make up a term's combinations.</summary>
/// <param name="TermIndex">The term's place among those of the observable.</param>
/// <param name="Parts">Where the tracks come from.</param>
/// <param name="Times">How often each such combination is counted.</param>
internal sealed record TermShape(int TermIndex, ShapePart[] Parts, int Times = 1)
{
    // Tracks are lettered as in a term. With two events in unlike roles, b and c each take their turn.
    private static readonly Dictionary<Term, string> Combinations = new()
    {
        [Term.Aab] = "aab aac",
        [Term.AabPrime] = "aaB aaC",
        [Term.AaPrimeB] = "aAb aAc",
        [Term.AbcPrime] = "Abc",
        [Term.Aaab] = "aaab aaac",
    };

    // The tracks around a star's center, which is from event a. Every track of a term is as often the center as any
    // other, so a shape with a lone center stands beside those whose center has siblings.
    private static readonly Dictionary<Term, (string OfParticle, string OfPartner)> Arms = new()
    {
        [Term.Aaa] = ("aa", ""),
        [Term.Aab] = ("ab ac bb cc", ""),
        [Term.Abc] = ("bc", ""),
        [Term.AaaPrime] = ("aA", "aa"),
        [Term.AabPrime] = ("aB aC", "bb cc"),
        [Term.AaPrimeB] = ("Ab Ac bB cC", "ab ac"),
        [Term.AbcPrime] = ("bC Bc", "bc"),
        [Term.Aaaa] = ("aaa", ""),
        [Term.Aaab] = ("aab aac bbb ccc", ""),
        [Term.Aabb] = ("abb acc", ""),
        [Term.Aabc] = ("abc bbc bcc", ""),
        [Term.Abcd] = ("bcd", ""),
    };

    /// <summary>The stars of all terms and lags for centers of one species, each without its center.</summary>
    public static TermShape[] AroundCenter(IReadOnlyList<Term> terms, bool centerIsPartner, int lags) =>
        AtEachLag(terms, lags, term => Letters(centerIsPartner ? Arms[term].OfPartner : Arms[term].OfParticle));

    /// <summary>Every way in which an observable's kernel counts whole combinations, for all terms and lags.</summary>
    public static TermShape[] Whole(ObservableSpec observable, int lags) => AtEachLag(observable.Terms, lags, term =>
        observable switch
        {
            { Variable.IsStar: true } => [.. Stars('a', Arms[term].OfParticle), .. Stars('A', Arms[term].OfPartner)],
            { Order: 2, Partners: not null } => Letters(term == Term.Aa ? "aA" : "aB Ab"),
            { Variable.IsDirected: true } => Letters(term.Counter, times: 2),
            _ => Letters(Combinations.GetValueOrDefault(term, term.Counter)),
        });

    private static IEnumerable<(string Tracks, int Times)> Letters(string shapes, int times = 1) =>
        shapes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(tracks => (tracks, times));

    /// <summary>Each track that is like the center is the center in turn.</summary>
    private static IEnumerable<(string Tracks, int Times)> Stars(char center, string arms) =>
        Letters(arms).Select(each => (center + each.Tracks, 1 + each.Tracks.Count(track => track == center)));

    private static TermShape[] AtEachLag(
        IReadOnlyList<Term> terms, int lags, Func<Term, IEnumerable<(string Tracks, int Times)>> shapesOf) =>
    [
        .. from term in terms.Index()
           from lag in Enumerable.Range(1, term.Index == 0 ? 1 : lags)
           from shape in shapesOf(term.Item)
           let parts = shape.Tracks.CountBy(track => track).Select(same => Part(same, lag, lags))
           select new TermShape(term.Index, [.. parts], shape.Times),
    ];

    private static ShapePart Part(KeyValuePair<char, int> tracks, int lag, int lags)
    {
        var offset = char.ToLowerInvariant(tracks.Key) switch
        {
            'a' => 0,
            'b' => lag,
            'c' => -lag,
            _ => Lineup.FourthOffset(lag, lags),
        };
        return new(ArePartners: char.IsUpper(tracks.Key), offset, tracks.Value);
    }
}
