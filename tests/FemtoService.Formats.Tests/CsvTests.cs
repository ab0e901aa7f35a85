using FemtoService.Engine.Events;

namespace FemtoService.Formats.Tests;

public class CsvTests
{
    public const string Clean = "event,px,py,pz,charge\n1,0.1,0.2,0.3,1\n1,-0.4,0.5,6,-1\n2,0.7,0.8,-0.9,1\n";
    public const string Listing = "[211 0.1 0.2 0.3, -211 -0.4 0.5 6] [211 0.7 0.8 -0.9]";

    private const string Header = "event,px,py,pz,charge\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("event,px,py,pz,charge\r\n1,0.1,0.2,0.3,1\r\n1,-0.4,0.5,6,-1\r\n2,0.7,0.8,-0.9,1")]
    [InlineData("Evt;P_x;P_y;P_z;Q\n1;0.1;0.2;0.3;+1\n1.0;-0.4;0.5;6;-1.0\n2;7e-1;.8;-0.9;1\n")]
    [InlineData("pid\tpz\tpy\tpx\tevent_id\n211\t0.3\t0.2\t0.1\ta\n-211\t6\t0.5\t-0.4\ta\n211\t-0.9\t0.8\t0.7\tb\n")]
    [InlineData("My tracks, 2026\n\n# event, px, py, pz, charge\n1, 0.1, 0.2, 0.3, 1\n# note\n,,,,\n\n1, -0.4, 0.5, 6, -1\n2, +0.7, 0.8, -0.9, 1\n")]
    [InlineData(",\"event\",px,py,pz,charge,y,note\n0,1,\"0.1\",0.2,0.3,1,9,\"a,b\"\n1,1,-0.4,0.5,6,-1,9,\n2,2,0.7,0.8,-0.9,1,9,c\n")]
    [InlineData("run,event,px,py,pz,charge\n1,5,0.1,0.2,0.3,1\n1,5,-0.4,0.5,6,-1\n2,5,0.7,0.8,-0.9,1\n")]
    [InlineData("event,px,py,pz,charge\n9007199254740992,0.1,0.2,0.3,1\n9007199254740992,-0.4,0.5,6,-1\n9007199254740993,0.7,0.8,-0.9,1\n")]
    [InlineData("event;px;py;pz;charge\n1,0;0,1;0,2;0,3;1,0\n1;−0,4;0,5;6;-1\n2;7,0E-01;0,8;-0,9;+1\n")]
    [InlineData("event,px,py,pz,charge,\n1,\"0,1\",\"0,2\",\"0,3\",+,\n1,\"-0,4\",\"0,5\",6,-,\n2,\"0,7\",\"0,8\",\"-0,9\",+\n")]
    [InlineData("event\t\tpx\tpy\tpz\tpdg\n1\t\t0.1\t0.2\t0.3\tpi+\n1\t-0.4\t\t0.5\t6\tpi-\n2 0.7\t0.8\t-0.9\tpi+\n")]
    [InlineData("   event   px   py   pz  q\n0      1  0.1  0.2  0.3  1\n1      1 -0.4  0.5  6.0 -1\n5      2  0.7  0.8 -0.9  1\n")]
    [InlineData("% columns: event px py pz q note\n1 1.0D-01 0.2d0 0.3 1 \"a b\"\n1 -0.4 0.5 6 -1 c\n% more\n2 0.7 0.8 -0.9 1 d\n")]
    [InlineData("EVENT,px [MeV],Py (GeV/c),pz_MeV,charge [e]\n1,100,0.2,300,1\n1,-400,0.5,6000,-1\n2,700,0.8,-900,1\n")]
    [InlineData("event,px,py,pz,charge\n,MeV,[MeV/c],GeV,e\n1,100,200,0.3,1\n1,-400,500,6,-1\n2,700,800,-0.9,1\n")]
    [InlineData("A 5\" disk\n# q, pz, py, px, event\nevent,px,py,pz,q\n# pz, px, py in GeV\n1,0.1,0.2,0.3,1\n1,-0.4,0.5,6,-1\n2,0.7,0.8,-0.9,1\n")]
    [InlineData("entry,subentry,Muon_Px,Muon_Py,Muon_Pz,Muon_Charge\n0,0,0.1,0.2,0.3,1\n0,1,-0.4,0.5,6,-1\n1,0,0.7,0.8,-0.9,1\n")]
    [InlineData("entry,evt,px,py,pz,q,mc_px,mc_py,mc_pz\n0,1,0.1,0.2,0.3,1,0,0,0\n1,1,-0.4,0.5,6,-1,0,0,0\n2,2,0.7,0.8,-0.9,1,0,0,0\n")]
    [InlineData("event,px,py,pz,Q,charge\n1,0.1,0.2,0.3,91,1\n1,-0.4,0.5,6,91,-1\n2,0.7,0.8,-0.9,14,1\n")]
    public void Tables_of_the_same_tracks_give_the_same_events(string table)
    {
        var result = new ReadResult(table);

        Assert.Equal((EventFormat.Csv, Listing), (result.Format, result.Listing));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Pt_eta_and_phi_in_radians_give_the_momentum() => Assert.Equal(
        $"[211 {2 * Math.Cos(0.5):G12} {2 * Math.Sin(0.5):G12} {2 * Math.Sinh(-1.5):G12}]",
        new ReadResult("event,pt,eta,phi,charge\n1,2,-1.5,0.5,1").Listing);

    [Fact]
    public void Rapidity_gives_pz_through_the_mass_of_the_species()
    {
        var track = new ReadResult("event,pt,y,phi,pdg\n1,0.3,0.8,0,-321").Events[0][0].Momentum.OnShell(0.493677);

        Assert.Equal(0.8, 0.5 * Math.Log((track.E + track.Pz) / (track.E - track.Pz)), 1e-14);
    }

    [Fact]
    public void Options_name_the_columns_and_the_unit() => Assert.Equal(
        "[211 0.1 0.2 0.3]",
        new ReadResult(
            "id,px,Mu_Px,Mu_Py,Mu_Pz,q,status\n1,9,100,200,300,1,0",
            new() { Columns = "event:id,px:Mu_Px,py:mu_py,pz:Mu_Pz,status:", MomentumUnit = MomentumUnit.MeV }).Listing);

    [Fact]
    public void A_row_with_only_its_key_is_an_event_without_tracks() =>
        Assert.Equal("[] [211 1 0 0] []", new ReadResult(Header + "1,,,,\n2,1,0,0,1\n3,,,,\n").Listing);

    [Fact]
    public void A_charge_beside_the_id_gives_the_sign_or_stands_in_for_it()
    {
        var result = new ReadResult("event,px,py,pz,charge,pdg\n1,1,0,0,-1,321\n1,1,0,0,-1,\n1,1,0,0,0,0\n1,1,0,0,0,22");

        Assert.Equal([-321, -PdgCode.PiPlus, PdgCode.Unidentified, 22], result.Events[0].Select(track => track.Pdg));
        Assert.Contains("opposite charge", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Only_status_1_is_kept()
    {
        var result = new ReadResult("event,px,py,pz,pdg,status\n1,1,0,0,113,2\n2,1,0,0,211,1");

        Assert.Equal("[] [211 1 0 0]", result.Listing);
        Assert.Contains("status other than 1", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Phi_is_in_degrees_if_its_name_or_the_option_says_so()
    {
        var radians = new ReadResult($"event,pT,eta,phi,q\n1,1,0,{0.75 * Math.PI},1").Listing;

        Assert.Equal(radians, new ReadResult("event,pT,eta,phi (deg),q\n1,1,0,135,1").Listing);
        Assert.Equal(radians, new ReadResult("event,pT,eta,phi,q\n1,1,0,135,1", new() { AngleUnit = AngleUnit.Degrees }).Listing);
    }

    [Fact]
    public void An_events_vertex_is_the_median_of_its_rows() => Assert.Equal(
        [2, double.NaN], new ReadResult("event,px,py,pz,q,vz_mm\n1,1,0,0,1,900\n1,2,0,0,1,10\n1,3,0,0,1,\n1,4,0,0,1,20\n2,1,0,0,1,NA").VertexZ);

    [Fact]
    public void Fortran_leaves_out_the_letter_of_a_long_exponent() =>
        Assert.Equal("[211 1 2.5E-101 0]", new ReadResult(Header + "1,1,0.25-100,0,1").Listing);

    [Fact]
    public void Events_stay_whole_across_batches()
    {
        var rows = Enumerable.Range(0, 210_000).Select(row => $"{row / 7},{row},1,0,1\n");

        var events = new ReadResult(Header + string.Concat(rows)).Events;

        Assert.Equal(30_000, events.Count);
        Assert.All(events.Index(), e => Assert.Equal((7, 7.0 * e.Index), (e.Item.Length, e.Item[0].Momentum.Px)));
    }

    [Theory]
    [InlineData(Header + "1,0.1,x,0.3,1", "Line 2: py is 'x', which is not a finite number.")]
    [InlineData(Header + "1,0.1,0.2abc,0.3,1", "Line 2: py is '0.2abc'")]
    [InlineData(Header + "1,0.1,0.2e,0.3,1", "Line 2: py is '0.2e'")]
    [InlineData(Header + "1,0.1,-,0.3,1", "Line 2: py is '-'")]
    [InlineData(Header + "1,0.1,.,0.3,1", "Line 2: py is '.'")]
    [InlineData(Header + "1,NaN,0,0.3,1", "Line 2: px is missing or NaN.")]
    [InlineData(Header + "1,1e999,0,0.3,1", "Line 2: px is '1e999'")]
    [InlineData(Header + "1,1e200,0,0.3,1", "Line 2: the track's momentum is above")]
    [InlineData(Header + "1,,0.2,0.3,1", "Line 2: px is missing or NaN.")]
    [InlineData(Header + ",0.1,0.2,0.3,1", "Line 2: the event number is missing.")]
    [InlineData(Header + "#N/A,0.1,0.2,0.3,1", "Line 2: the event number is missing.")]
    [InlineData(Header + "1,0.1,0.2,0.3,0.5", "Line 2: charge is '0.5', which is not a 32-bit whole number.")]
    [InlineData("title\r\n" + Header + "\r\n# c\r\n1,1,0,0,1\r\n1,0.1,0.2", "Line 6: the row has 3 fields, but the header has 5.")]
    [InlineData(Header + "1,1,0,0,1\nevent,py,px,pz,charge\n", "Line 3: this header differs from the first.")]
    [InlineData("# " + Header + "1,1,0,0,1\n# event,px [MeV],py,pz,charge\n", "Line 3: this header differs from the first.")]
    [InlineData(Header + "1,0,1,0,0,1", "Line 2: the row has 6 fields, but the header has 5.")]
    [InlineData("event px py pz q\n1 1 0 0 1 1\n1 2 0 0 1 1", "Line 3: the row has 6 fields, but the header has 5.")]
    [InlineData("event,px [J],py,pz,q\n1,1,0,0,1", "The unit of the column 'px [J]' is not known.")]
    [InlineData("event,x,y,z,pt,phi,q\n1,1,1,1,1,0,1", "has no momentum")]
    [InlineData("1,0.1,0.2,0.3,1\n", "Line 1: the table has no header, and is no known model's output.")]
    [InlineData("event,px,py,pz,pdg,status\n1,1,0,0,211,83", "status codes such as 83. If other codes mark the final state, name them: status=")]
    [InlineData("event,px,py,pz,q,note\n1,1,0,0,1,5\" disk\n1,1,0,0,1,3\" disk\n", "Line 2: a quotation mark")]
    [InlineData("event,px,py,pz,q,note\r1,1,0,0,1,a\r1,1,0,0,1,5\" disk\r1,1,0,0,1,3\" disk", "Line 3: a quotation mark")]
    [InlineData("event,px,py,pz,q,note\n1,1,0,0,1,a\n1,1,0,0,1,5\" disk\n1,1,0,0,1,3\" disk", "Line 3: a quotation mark")]
    [InlineData("event,px,py,pz,q,note\r\n1,1,0,0,1,a\r\n1,1,0,0,1,5\" disk\r\n1,1,0,0,1,3 disk", "Line 3: a quotation mark")]
    [InlineData("event;px;py;pz;charge\n1;0,1;1.234;0;1", "Write all decimals with the same mark")]
    [InlineData("event\tpx\tpy\tpz\tcharge\n1\t1,234\t999\t0\t1", "no thousands separators")]
    [InlineData("event,pt,eta,phi,charge\n1,-1,0,0,1", "Line 2: pt is negative.")]
    [InlineData("event,pt,eta,phi,charge\n1,1,999,0,1", "Line 2: the track's momentum is above")]
    [InlineData("event,pt,y,phi,pdg\n1,1,0,0,4122", "Line 2: the mass of PDG id 4122 is not known")]
    [InlineData("event,px,py,pz,charge,pid\n1,1,0,0,1,22", "Line 2: PDG id 22 cannot have charge 1.")]
    [InlineData("event,px,py,charge\n1,1,0,1", "Line 1: the header has no momentum")]
    [InlineData("title\nid,px,py,pz\n1,1,0,1", "Line 2: the header has no event column, and has no charge or pdg column. Its columns are 'id', 'px'")]
    [InlineData("event,px,py,pz,pdg_id,pid\n1,1,0,0,211,3", "more than one column for pdg")]
    [InlineData(Header, "The file holds no events.")]
    public void A_bad_table_is_refused_with_the_line_and_the_cause(string table, string message) =>
        Assert.Contains(message, ReadResult.Refusal(table));

    [Fact]
    public void A_row_that_never_ends_is_refused() =>
        Assert.Contains("Line 3: the row is too long", ReadResult.Refusal(Header + "1,1,0,0,1\n\"" + new string('\n', 40_000_000)));
}
