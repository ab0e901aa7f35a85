using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Root.NTuples;

/// <summary>An RNTuple of format 1. Only the fields in use are read, each a page at a time.</summary>
internal sealed class NTuple : IRootTable
{
    private readonly Anchor _anchor;
    private readonly ImportContext _context;
    private readonly List<ClusterGroup> _groups;

    public NTuple(string path, RootKey key, RootFile file)
    {
        Path = path;
        _context = file.Context;
        _anchor = new Anchor(key, file);
        var (header, footer, schema) = (_anchor.Header, _anchor.Footer, new Schema());
        header.Text(); // The name,
        header.Text(); // the description,
        header.Text(); // and the program that wrote it.
        schema.Extend(header);
        schema.Extend(footer.Record());
        Columns = [.. schema.Paths().Select(fields => new FieldColumn(fields)).DistinctBy(column => column.Name.Text)];
        _groups = [.. footer.Records().Select(ClusterGroup.Read).OrderBy(group => group.FirstEntry)];
        Entries = _groups.Aggregate(0L, (entries, group) => entries + group.Entries);
    }

    public string Path { get; }

    public long Entries { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IEntries Read(Action<double> reportShare) => new Cursor(this, reportShare);

    private sealed class Cursor(NTuple ntuple, Action<double> reportShare) : IEntries
    {
        private readonly List<FieldValues> _open = [];
        private readonly IEnumerator<Cluster> _clusters =
            ntuple._groups.SelectMany(group => group.Clusters(ntuple._anchor)).GetEnumerator();

        private long _entry = -1;
        private long _clusterEnd;

        public Place Place => new("Entry", _entry);

        public IColumnValues Open(Column column, ColumnRole role)
        {
            _open.Add(new FieldValues((FieldColumn)column, ntuple._anchor, ntuple._context));
            return _open[^1];
        }

        public bool MoveNext()
        {
            _entry++;
            while (_entry == _clusterEnd)
            {
                if (!TryStartCluster())
                {
                    return false;
                }
            }

            reportShare((_entry + 1.0) / ntuple.Entries);
            foreach (var values in _open)
            {
                values.MoveNext(Place);
            }

            return true;
        }

        private bool TryStartCluster()
        {
            var cursors = _open.SelectMany(values => values.Cursors).ToList();
            var cluster = _clusters.MoveNext() ? _clusters.Current : null;
            if (!cursors.TrueForAll(elements => elements.AreUsedUp))
            {
                throw new EventFileException(
                    "The RNTuple has more values than its entries use, so they cannot be matched up. uproot 5.7.2 "
                    + "writes the result of ak.mask this way; write it again after ak.drop_none.");
            }

            if ((cluster?.FirstEntry ?? ntuple.Entries) != _entry)
            {
                throw RootBuffer.Damaged("an RNTuple's clusters do not hold the entries that they announce");
            }

            if (cluster is null)
            {
                return false;
            }

            cursors.ForEach(elements => elements.Start(cluster));
            _clusterEnd += cluster.Entries;
            return true;
        }
    }
}
