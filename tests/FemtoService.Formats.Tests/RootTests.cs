namespace FemtoService.Formats.Tests;

public class RootTests
{
    private static readonly double[][] Px = Sample.Columns[0].Events;
    private static readonly double[][] Py = Sample.Columns[1].Events;
    private static readonly double[][] Pz = Sample.Columns[2].Events;
    private static readonly double[][] Pdg = Sample.Columns[3].Events;
    private static readonly double[][] VertexInMm = [[15, 15], [], [-20, -20]];

    internal static Dictionary<string, Branch[]> Layouts { get; } = new()
    {
        ["counted arrays"] = Branch.CountedArrays("Trk"),
        ["counter last"] = [.. Branch.CountedArrays("Trk").Reverse()],
        ["vectors"] = Vectors("trk", "vector<double>", 'D', "vector<short>", 'S'),
        ["RVec"] = Vectors("MC_", "ROOT::VecOps::RVec<float>", 'F', "ROOT::VecOps::RVec<Long64_t>", 'L'),
        ["old RVec"] = Vectors("", "vector<float,ROOT::Detail::VecOps::RAdoptAllocator<float> >", 'F', "vector<int>", 'I'),
        ["Delphes"] = [Branch.Split("Particle", 3, ("PID", 'I', Pdg), ("Px", 'F', Px), ("Py", 'F', Py), ("Pz", 'F', Pz), ("Z", 'F', VertexInMm))],
        ["EDM4hep"] =
        [
            Branch.Split(
                "MCParticles", 4, ("PDG", 'I', Pdg), ("generatorStatus", 'I', [[1, 1], [], [1, 1]]), ("simulatorStatus", 'I', Pdg),
                    ("vertex.z", 'D', VertexInMm),
                ("momentum.x", 'D', Px), ("momentum.y", 'D', Py), ("momentum.z", 'D', Pz), ("momentumAtEndpoint.x", 'D', Pz)),
        ],
        ["split object"] = [SplitEvent()],
        ["leaf list"] = [LeafList()],
        ["a track an entry"] =
        [
            Branch.Single("event", 'L', [7, 7, 8, 9, 9]),
            .. Sample.Columns.Select(c => Branch.Single(c.Name, 'F', [.. c.Events[0], double.NaN, .. c.Events[2]])),
        ],
    };

    public static MatrixTheoryData<string, bool> EveryLayout => new(Layouts.Keys, [false, true]);

    [Theory]
    [MemberData(nameof(EveryLayout))]
    public void Every_layout_gives_the_same_events_also_with_baskets_left_in_the_tree(string layout, bool leavesLastBasket)
    {
        var result = new ReadResult(new RootWriter { LeavesLastBasket = leavesLastBasket }.Tree("T", Layouts[layout]).ToArray());

        Assert.Equal(Sample.Listing, result.Listing);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("Delphes")]
    [InlineData("EDM4hep")]
    public void The_particles_vertices_give_the_events_in_cm(string layout) =>
        Assert.Equal([1.5, double.NaN, -2], new ReadResult(RootWriter.Of(Layouts[layout])).VertexZ);

    [Theory]
    [InlineData("ZL")]
    [InlineData("L4")]
    [InlineData("ZS")]
    public void Baskets_of_several_compressed_blocks_are_read(string compression)
    {
        Branch[] branches = [.. Layouts["vectors"].Select(branch => branch with { Entries = [.. Enumerable.Repeat(branch.Entries, 100).SelectMany(e => e)] })];
        byte[] Write(string? algorithm) => new RootWriter { Compression = algorithm, EntriesInBasket = 170 }.Tree("T", branches).ToArray();

        Assert.Equal(Sample.Times(100), new ReadResult(Write(compression)).Listing);
        Assert.InRange(Write(compression).Length, 0, Write(null).Length / 2);
    }

    [Fact]
    public void A_file_beyond_4_GB_is_read()
    {
        const long Gap = 5L << 30;
        var (head, records) = new RootWriter { Gap = Gap, Compression = "ZL" }.Tree("folder/T", Layouts["counted arrays"]).Finish();

        var result = new ReadResult([new SourceFile(null, head.Length + Gap + records.Length, () => new GapStream(head, Gap, records))]);

        Assert.Equal(Sample.Listing, result.Listing);
    }

    [Fact]
    public void The_directory_gives_the_length_of_its_key_list_which_uproot3_leaves_stale() =>
        Assert.Equal(Sample.Listing, new ReadResult(new RootWriter { HasStaleKeyList = true }.Tree("T", Layouts["vectors"]).ToArray()).Listing);

    [Fact]
    public void An_ntuple_is_read_unless_its_event_numbers_have_lost_digits()
    {
        static byte[] Ntuple(double first) => new RootWriter()
            .Tree("nt", [Branch.Single("event", 'F', [first, first, first + 1, first + 2, first + 2]), .. Layouts["a track an entry"][1..]], "TNtuple")
                .ToArray();

        Assert.Equal(Sample.Listing, new ReadResult(Ntuple(16_777_214)).Listing);
        Assert.Contains("single precision", ReadResult.Refusal(Ntuple(20_000_000)));
    }

    [Fact]
    public void Arrays_of_a_fixed_size_get_a_warning_until_their_count_is_named()
    {
        var file = RootWriter.Of([
            Branch.Single("used", 'I', [2, 0, 2]),
            .. Sample.Columns.Select(c => Branch.Array(c.Name, 'F', [.. c.Events.Select(values => values.Concat([0, 0, 0]).Take(3).ToArray())])),
        ]);

        var counted = new ReadResult(file, new() { Columns = "count:used" });

        Assert.Contains("columns=count:NAME", new ReadResult(file).Warnings[0]);
        Assert.Equal((Sample.Listing, 0), (counted.Listing, counted.Warnings.Count));
    }

    [Fact]
    public void Trees_without_tracks_and_earlier_cycles_are_passed_over() => Assert.Equal(Sample.Listing, new ReadResult(new RootWriter()
        .Tree("Runs", [Branch.Single("run", 'I', [1])])
        .Tree("Events", [.. Layouts["vectors"].Select(branch => branch with { Entries = branch.Entries[..1] })])
        .Tree("Events", Layouts["vectors"]).ToArray()).Listing);

    [Fact]
    public void Several_trees_or_collections_are_listed_with_the_options_that_choose_them()
    {
        var file = new RootWriter().Tree("gen/T", Layouts["Delphes"]).Tree("reco", [.. Branch.CountedArrays("Muon"), .. Branch.CountedArrays("Pion")])
            .ToArray();

        Assert.EndsWith("tree=reco&collection=Muon, tree=reco&collection=Pion, tree=gen/T.", ReadResult.Refusal(file));
        Assert.Equal(
            [("reco", "Muon"), ("reco", "Pion"), ("gen/T", null)],
            Assert.Throws<EventFileException>(() => new ReadResult(file)).Choices.Select(choice => (choice.Tree, choice.Collection)));
        Assert.EndsWith("options: collection=Muon, collection=Pion.", ReadResult.Refusal(file, new() { Tree = "reco" }));
        Assert.Contains("no collection 'Kaon'. Retry", ReadResult.Refusal(file, new() { Tree = "reco", Collection = "Kaon" }));
        Assert.Contains("no collection 'Kaon'. Retry", ReadResult.Refusal(file, new() { Tree = "gen/T", Collection = "Kaon" }));
        Assert.EndsWith("options: tree=reco, tree=gen/T.", ReadResult.Refusal(file, new() { Tree = "sim" }));
        Assert.All(
            (ImportOptions[])[new() { Tree = "gen/T" }, new() { Tree = "reco", Collection = "Muon" }, new() { Collection = "pion" },
                new() { Columns = "px:Muon_px" }],
            options => Assert.Equal(Sample.Listing, new ReadResult(file, options).Listing));
    }

    [Fact]
    public void Unknown_branches_are_listed_and_can_be_named()
    {
        var file = RootWriter.Of([.. Sample.Columns.Select((c, i) => Branch.Vector($"t_{(char)('a' + i)}", "vector<float>", 'F', c.Events))]);

        Assert.Contains("Its columns are 't_a', 't_b', 't_c', 't_d'. Retry the import", ReadResult.Refusal(file));
        Assert.Equal(Sample.Listing, new ReadResult(file, new() { Columns = "px:t_a,py:t_b,pz:t_c,pdg:t_d" }).Listing);
        Assert.Equal(Sample.Listing, new ReadResult(file, new() { Collection = "t", Columns = "px:a,py:b,pz:c,pdg:d" }).Listing);
    }

    [Fact]
    public void Status_codes_that_leave_nothing_are_listed()
    {
        var result = new ReadResult(RootWriter.Of([.. Layouts["RVec"], Branch.Vector("MC_status", "vector<int>", 'I', [[83, 91], [], [83, 84]])]));

        Assert.Equal("[] [] []", result.Listing);
        Assert.Contains("The 4 particles have status codes such as 83, 84, 91. If other codes mark the final state, name them: status=",
            Assert.Single(result.Warnings));
    }

    [Fact]
    public void Varying_weights_get_a_warning() => Assert.Contains(
        "weights vary", Assert.Single(new ReadResult(RootWriter.Of([.. Layouts["RVec"], Branch.Single("genWeight", 'F', [1, 1, -1])])).Warnings));

    [Fact]
    public void What_is_not_read_is_named_with_a_way_to_convert_it()
    {
        static void Refused(byte[] file, string name, string advice) => Assert.Matches($"{name}.*{advice}", ReadResult.Refusal(file));

        Refused(new RootWriter().Add("Events", "ROOT::Experimental::RNTuple", b => b.Raw(0)).ToArray(), "RNTuple is in a trial format", "Snapshot");
        Refused(new RootWriter().Add("h1", "TH1F", b => b.Raw(0)).ToArray(), @"no TTree or RNTuple. It holds 'h1' \(TH1F\)", "Upload");
        Refused(RootWriter.Of(Branch.Vector("tracks", "vector<TLorentzVector>", 'F', Px)), "vector<TLorentzVector>", "Snapshot");
        Refused(RootWriter.Of(Vectors("", "vector<vector<float> >", 'F', "vector<int>", 'I')), "'Px', 'Py', 'Pz' as vector<vector<float> >", "Snapshot");
    }

    [Fact]
    public void Lists_and_counters_that_disagree_are_refused()
    {
        var arrays = Layouts["counted arrays"];
        var lowCount = arrays[0] with { Entries = Branch.Single("", 'I', [1, 0, 2]).Entries };

        Assert.Equal("Entry 2: 'Pid' has 1 values, but 'Px' has 2.",
            ReadResult.Refusal(RootWriter.Of([.. Layouts["old RVec"][..3], Branch.Vector("Pid", "vector<int>", 'I', [[1, 1], [], [1]])])));
        Assert.Contains("holds more than its counter says", ReadResult.Refusal(RootWriter.Of([lowCount, .. arrays[1..]])));
        Assert.Contains("fewer entries than its tree",
            ReadResult.Refusal(RootWriter.Of([.. arrays[..4], arrays[4] with { Entries = arrays[4].Entries[..2] }])));
    }

    private static Branch[] Vectors(string prefix, string momenta, char momentumType, string ids, char idType) =>
    [
        Branch.Vector($"{prefix}Px", momenta, momentumType, Px), Branch.Vector($"{prefix}Py", momenta, momentumType, Py),
        Branch.Vector($"{prefix}Pz", momenta, momentumType, Pz), Branch.Vector($"{prefix}Pid", ids, idType, Pdg),
    ];

    [Theory]
    [InlineData("aodTree", "AO2D")]
    [InlineData("MuDst", "picoDst")]
    public void A_tree_that_needs_its_experiments_classes_is_refused_by_name(string tree, string wayForward)
    {
        Assert.Contains(wayForward, ReadResult.Refusal(new RootWriter().Tree(tree, [Branch.Single("n", 'I', [2, 0, 2])]).ToArray()));
        Assert.Equal(Sample.Listing, new ReadResult(new RootWriter().Tree(tree, Branch.CountedArrays("Trk")).ToArray()).Listing);
    }

    // struct Event { int n; float* px; double* py; vector<float> pz; vector<int> pdg; }
    private static Branch SplitEvent()
    {
        var count = Branch.Single("n", 'I', [2, 0, 2]) with { Leaves = [new("n", null)], Element = ("Event", 0, 0, 6) };
        Branch Pointer(string name, char type, double[][] events, int id, int code) =>
            new(name, [new(name, null, 1, count.Leaves[0])],
                [.. events.Select(values => new RootBytes().Whole(1, Math.Sign(values.Length)).Numbers(type, values).ToArray())])
            {
                Element = ("Event", id, 0, code),
            };

        return new Branch("event", [], [[], [], []])
        {
            Element = ("Event", -2, 0, -1),
            Children =
            [
                count, Pointer("px[n]", 'F', Px, 1, 45), Pointer("py[n]", 'D', Py, 2, 48),
                Branch.Vector("pz", "", 'F', Pz) with { Element = ("Event", 3, 0, 300) },
                Branch.Vector("pdg", "", 'I', Pdg) with { Element = ("Event", 4, 0, 300) },
            ],
        };
    }

    // n/I:px[n]/F:py[n]/F:pz[n]/F:pdg[n]/F
    private static Branch LeafList()
    {
        var count = new TestLeaf("n", 'I');
        var entries = Px.Select((tracks, e) =>
            new RootBytes().Whole(4, tracks.Length).Numbers('F', [.. Sample.Columns.SelectMany(c => c.Events[e])]).ToArray());
        return new Branch("tracks", [count, .. Sample.Columns.Select(c => new TestLeaf(c.Name, 'F', 1, count))], [.. entries]);
    }
}
