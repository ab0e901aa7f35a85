using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace FemtoService.Storage.Database;

/// <summary>The service's database. Deleting an analysis deletes its shards and results.</summary>
internal sealed class FemtoDb(DbContextOptions<FemtoDb> options) : DbContext(options)
{
    public DbSet<DatasetRow> Datasets => Set<DatasetRow>();

    public DbSet<AnalysisRow> Analyses => Set<AnalysisRow>();

    public DbSet<ShardRow> Shards => Set<ShardRow>();

    public DbSet<MultiplicityRow> Multiplicities => Set<MultiplicityRow>();

    public DbSet<SubsampleRow> Subsamples => Set<SubsampleRow>();

    public DbSet<HistogramRow> Histograms => Set<HistogramRow>();

    public DbSet<GroupCountsRow> GroupCounts => Set<GroupCountsRow>();

    public DbSet<StepRow> Steps => Set<StepRow>();

    public DbSet<ProcessRow> Processes => Set<ProcessRow>();

    public DbSet<KeyRow> Keys => Set<KeyRow>();

    public DbSet<ReceiptRow> Receipts => Set<ReceiptRow>();

    public DbSet<StoreRow> Store => Set<StoreRow>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<JobStatus>().HaveConversion<string>();
        configurationBuilder.Properties<AnalysisPhase>().HaveConversion<string>();
        configurationBuilder.Properties<StepKind>().HaveConversion<string>();
        configurationBuilder.Properties<Role>().HaveConversion<string>();
        configurationBuilder.Properties<DateTime>().HaveConversion<StoredTime>();
        configurationBuilder.Properties<string>().HaveConversion<StoredText>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var datasets = Jobs<DatasetRow>(modelBuilder);
        datasets.Property(row => row.Files).StoredAsJson();
        datasets.Property(row => row.Species).StoredAsJson();
        datasets.Property(row => row.TrackColumns).StoredAsJson();
        datasets.Property(row => row.EventColumns).StoredAsJson();
        datasets.Property(row => row.OfferedTrackColumns).StoredAsJson();
        datasets.Property(row => row.OfferedEventColumns).StoredAsJson();

        var analyses = Jobs<AnalysisRow>(modelBuilder);
        analyses.Property(row => row.Datasets).StoredAsJson();
        analyses.Property(row => row.CutFlow).StoredAsJson();
        analyses.Property(row => row.VariationIds).StoredAsJson();
        analyses.Property(row => row.Work).StoredAsJson();
        modelBuilder.Entity<StepRow>().HasIndex(row => row.JobId);
        modelBuilder.Entity<KeyRow>().HasIndex(row => row.Hash).IsUnique();
        var receipts = modelBuilder.Entity<ReceiptRow>();
        receipts.HasKey(row => new { row.OwnerId, row.IdempotencyKey });
        receipts.HasIndex(row => row.CreatedAt);

        PartOfAnalysis<ShardRow>(modelBuilder, nameof(ShardRow.Index))
            .Property(row => row.Segments).StoredAsJson();
        var multiplicities = PartOfAnalysis<MultiplicityRow>(modelBuilder, nameof(MultiplicityRow.Multiplicity));
        multiplicities.ComplexProperty(row => row.Factors);
        multiplicities.Property(row => row.OtherCountDistributions).StoredAsJson();
        PartOfAnalysis<SubsampleRow>(modelBuilder, nameof(SubsampleRow.Index))
            .ComplexProperty(row => row.Factors);

        var histograms = modelBuilder.Entity<HistogramRow>();
        histograms.HasKey(row => new { row.AnalysisId, row.Observable, row.Subsample });
        histograms.HasOne<SubsampleRow>().WithMany().HasForeignKey(row => new { row.AnalysisId, row.Subsample });
        histograms.HasOne(row => row.Groups).WithOne()
            .HasForeignKey<GroupCountsRow>(row => new { row.AnalysisId, row.Observable, row.Subsample });
        modelBuilder.Entity<GroupCountsRow>().HasKey(row => new { row.AnalysisId, row.Observable, row.Subsample });
    }

    private static EntityTypeBuilder<TRow> Jobs<TRow>(ModelBuilder model)
        where TRow : JobRow
    {
        var jobs = model.Entity<TRow>();
        jobs.Property(row => row.Id).ValueGeneratedNever();
        jobs.PrimitiveCollection(row => row.Warnings).ElementType().HasConversion<StoredText>();
        jobs.HasIndex(row => row.CreatedAt);
        jobs.HasIndex(row => row.Status);
        return jobs;
    }

    private static EntityTypeBuilder<TRow> PartOfAnalysis<TRow>(ModelBuilder model, string key)
        where TRow : class
    {
        const string AnalysisId = nameof(ShardRow.AnalysisId);
        var parts = model.Entity<TRow>();
        parts.HasKey(AnalysisId, key);
        parts.HasOne<AnalysisRow>().WithMany().HasForeignKey(AnalysisId);
        return parts;
    }
}
