using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Tests;

public class SubsampleTests
{
    [Fact]
    public void A_leftover_joins_the_last_pool_of_its_run() =>
        Assert.Equal("0-1:20 2-4:30 5-5:20; 0 left out", Plan(new(), 10, 10, 15, 6, 9, 20));

    [Fact]
    public void A_run_that_fills_no_pool_is_left_out() =>
        Assert.Equal("2-2:20 4-4:50; 13 left out", Plan(new(), 3, 4, 20, 5, 50, 1));

    [Fact]
    public void A_pool_spans_multiplicities_that_do_not_occur() =>
        Assert.Equal("1-4:20; 0 left out", Plan(new(), 0, 10, 0, 0, 10));

    [Fact]
    public void Class_edges_end_a_run() => Assert.Equal(
        "1-2:20 3-4:20; 10 left out",
        Plan(new() { Classes = [new() { Min = 1, Max = 2 }] }, 10, 10, 10, 10, 10));

    [Fact]
    public void Class_edges_hold_where_no_event_lies_on_them() => Assert.Equal(
        "; 20 left out",
        Plan(new() { Classes = [new() { Min = 1, Max = 2 }] }, 10, 0, 0, 10));

    [Fact]
    public void The_tail_is_one_subsample_however_full_its_multiplicities_are() =>
        Assert.Equal("0-0:30 2-5:135; 5 left out", Plan(new() { Mixing = new() { TailFrom = 2 } }, 30, 5, 40, 5, 50, 40));

    [Fact]
    public void A_tail_with_too_few_events_is_left_out() =>
        Assert.Equal("0-1:25; 19 left out", Plan(new() { Mixing = new() { TailFrom = 2 } }, 15, 10, 10, 9));

    [Fact]
    public void Lumping_makes_each_class_one_subsample_and_leaves_the_other_multiplicities_alone() => Assert.Equal(
        "0-0:30 1-3:95 6-6:20 7-8:60; 15 left out",
        Plan(
            new() { Conditioning = Conditioning.Class, Classes = [new() { Min = 1, Max = 3 }, new() { Min = 4, Max = 5 }, new() { Min = 7 }] },
            30, 40, 5, 50, 10, 5, 20, 30, 30));

    [Fact]
    public void A_subsample_that_only_fills_its_buffer_is_left_out() => Assert.Equal(
        "1-1:31 2-3:40; 90 left out",
        Plan(new() { Mixing = new() { Scheme = MixingScheme.Buffer, BufferSize = 30, TailFrom = 2 } }, 30, 31, 20, 20));

    [Theory]
    [InlineData(10, 10, 2, 2, 2)]
    [InlineData(111, 10, 2, 18, 18)]
    [InlineData(112, 10, 3, 16, 16)]
    [InlineData(439, 10, 10, 20, 20)]
    [InlineData(100_003, 4, 4, 11_111, 64)]
    public void Rings_and_groups_follow_the_method(long events, int depth, int lags, long rings, int groups)
    {
        var layout = new MixingLayout(events, new() { Depth = depth });

        Assert.Equal((lags, rings, groups), (layout.Lags, layout.Blocks, layout.Groups));
        Assert.Equal(events, layout.GroupStart(groups));
        for (var ring = 0; ring < rings; ring++)
        {
            var (start, end, group) = (ring * events / rings, (ring + 1) * events / rings, (int)(ring * groups / rings));
            Assert.All([start, end - 1], index => Assert.Equal((start, end), layout.BlockAround(index)));
            Assert.InRange(start, layout.GroupStart(group), layout.GroupStart(group + 1) - 1);
        }
    }

    [Theory]
    [InlineData(2, 7, "")]
    [InlineData(0, 99, "")]
    [InlineData(2, 6, "2 to 3, 2 to 7")]
    [InlineData(6, 6, "5 to 7")]
    [InlineData(4, 4, "3, 5 to 7")]
    [InlineData(50, 60, "8 to 12")]
    public void A_range_that_cannot_be_answered_gets_the_nearest_that_can(int min, int max, string nearest) =>
        Assert.Equal(
            nearest,
            string.Join(", ", RangeMatch.Find(new(min, max), [new(2, 2), new(3, 3), new(5, 7), new(8, 12)]).Nearest));

    [Fact]
    public void Vertex_classes_split_each_subsample_and_N_is_pooled_until_they_are_full()
    {
        (int N, int Class, int Events)[] cells =
        [
            (2, 0, 30), (2, 1, 25), (2, -1, 7),
            (3, 0, 200), (3, 1, 5),
            (4, 0, 25), (4, 1, 12), (5, 0, 9), (5, 1, 8), (6, 1, 3),
            (7, 0, 20), (7, 1, 20),
            (8, 0, 21), (8, 1, 19),
        ];
        var census = new MultiplicityCensus();
        foreach (var cell in cells.SelectMany(cell => Enumerable.Repeat(cell, cell.Events)))
        {
            census.Add(new SelectedEvent(sets: 1) { Multiplicity = cell.N, MixingClass = cell.Class });
        }

        var plan = new SubsamplePlan(census.Cells, new() { Mixing = new() { VertexZ = new() { Bins = 2, Max = 1 } } });

        Assert.Equal(
            "2/0:30 2/1:25 3/0:200 4 to 6/0:34 4 to 6/1:23 7/0:20 7/1:20 8/0:21",
            string.Join(' ', plan.Subsamples.Select(s => $"{s.Multiplicities}/{s.MixingClass}:{s.Events}")));
        Assert.Equal((7, 7 + 5 + 19), (plan.EventsInNoClass, plan.EventsLeftOut));
    }

    private static string Plan(AnalysisSpec spec, params int[] eventsByMultiplicity)
    {
        var census = new MultiplicityCensus();
        foreach (var multiplicity in eventsByMultiplicity.SelectMany((events, n) => Enumerable.Repeat(n, events)))
        {
            census.Add(new SelectedEvent(sets: 1) { Multiplicity = multiplicity });
        }

        var plan = new SubsamplePlan(census.Cells, spec);
        var subsamples = plan.Subsamples.Select(s => $"{s.Multiplicities.Min}-{s.Multiplicities.Max}:{s.Events}");
        return $"{string.Join(' ', subsamples)}; {plan.EventsLeftOut} left out";
    }
}
