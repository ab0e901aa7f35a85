using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Analyses",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    Spec = table.Column<string>(type: "text", nullable: false),
                    DatasetIds = table.Column<List<Guid>>(type: "uuid[]", nullable: false),
                    Datasets = table.Column<string>(type: "text", nullable: false),
                    SoftwareVersion = table.Column<string>(type: "text", nullable: true),
                    Phase = table.Column<string>(type: "text", nullable: false),
                    ShardsReleased = table.Column<int>(type: "integer", nullable: false),
                    Combinations = table.Column<double>(type: "double precision", nullable: false),
                    CombinationsDone = table.Column<double>(type: "double precision", nullable: false),
                    EventsAnalyzed = table.Column<long>(type: "bigint", nullable: true),
                    EventsLeftOut = table.Column<long>(type: "bigint", nullable: true),
                    CountingSeconds = table.Column<double>(type: "double precision", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    OwnerId = table.Column<Guid>(type: "uuid", nullable: true),
                    Owner = table.Column<string>(type: "text", nullable: true),
                    Status = table.Column<string>(type: "text", nullable: false),
                    Progress = table.Column<double>(type: "double precision", nullable: false),
                    Error = table.Column<string>(type: "text", nullable: true),
                    Warnings = table.Column<string[]>(type: "text[]", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    FinishedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Analyses", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Datasets",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    Files = table.Column<string>(type: "text", nullable: false),
                    ImportOptions = table.Column<string>(type: "text", nullable: true),
                    Simulation = table.Column<string>(type: "text", nullable: true),
                    Format = table.Column<string>(type: "text", nullable: true),
                    Sha256 = table.Column<string>(type: "text", nullable: true),
                    Events = table.Column<long>(type: "bigint", nullable: true),
                    Tracks = table.Column<long>(type: "bigint", nullable: true),
                    EventsWithVertex = table.Column<long>(type: "bigint", nullable: false),
                    MinVertexZ = table.Column<double>(type: "double precision", nullable: true),
                    MaxVertexZ = table.Column<double>(type: "double precision", nullable: true),
                    Species = table.Column<string>(type: "text", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    OwnerId = table.Column<Guid>(type: "uuid", nullable: true),
                    Owner = table.Column<string>(type: "text", nullable: true),
                    Status = table.Column<string>(type: "text", nullable: false),
                    Progress = table.Column<double>(type: "double precision", nullable: false),
                    Error = table.Column<string>(type: "text", nullable: true),
                    Warnings = table.Column<string[]>(type: "text[]", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    FinishedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Datasets", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Keys",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    Role = table.Column<string>(type: "text", nullable: false),
                    Hash = table.Column<string>(type: "text", nullable: false),
                    IsFromSettings = table.Column<bool>(type: "boolean", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    RevokedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Keys", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Processes",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    Workers = table.Column<int>(type: "integer", nullable: false),
                    Beats = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Processes", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Receipts",
                columns: table => new
                {
                    OwnerId = table.Column<Guid>(type: "uuid", nullable: false),
                    IdempotencyKey = table.Column<string>(type: "text", nullable: false),
                    Request = table.Column<string>(type: "text", nullable: false),
                    CreatedId = table.Column<Guid>(type: "uuid", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Receipts", x => new { x.OwnerId, x.IdempotencyKey });
                });

            migrationBuilder.CreateTable(
                name: "Steps",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    JobId = table.Column<Guid>(type: "uuid", nullable: false),
                    Kind = table.Column<string>(type: "text", nullable: false),
                    Shard = table.Column<int>(type: "integer", nullable: false),
                    IsQuick = table.Column<bool>(type: "boolean", nullable: false),
                    EnqueuedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    Process = table.Column<Guid>(type: "uuid", nullable: true),
                    Claim = table.Column<Guid>(type: "uuid", nullable: true),
                    Interruptions = table.Column<int>(type: "integer", nullable: false),
                    LastInterruption = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Steps", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Store",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Store", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Multiplicities",
                columns: table => new
                {
                    AnalysisId = table.Column<Guid>(type: "uuid", nullable: false),
                    Multiplicity = table.Column<int>(type: "integer", nullable: false),
                    Events = table.Column<long>(type: "bigint", nullable: false),
                    IsLeftOut = table.Column<bool>(type: "boolean", nullable: false),
                    CountDistribution = table.Column<long[]>(type: "bigint[]", nullable: false),
                    OtherCountDistributions = table.Column<string>(type: "text", nullable: false),
                    Factors_F2 = table.Column<double>(type: "double precision", nullable: true),
                    Factors_F2Error = table.Column<double>(type: "double precision", nullable: true),
                    Factors_F3 = table.Column<double>(type: "double precision", nullable: true),
                    Factors_F3Error = table.Column<double>(type: "double precision", nullable: true),
                    Factors_G3 = table.Column<double>(type: "double precision", nullable: true),
                    Factors_G3Error = table.Column<double>(type: "double precision", nullable: true),
                    Factors_MeanCount = table.Column<double>(type: "double precision", nullable: false),
                    Factors_MeanCountError = table.Column<double>(type: "double precision", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Multiplicities", x => new { x.AnalysisId, x.Multiplicity });
                    table.ForeignKey(
                        name: "FK_Multiplicities_Analyses_AnalysisId",
                        column: x => x.AnalysisId,
                        principalTable: "Analyses",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Shards",
                columns: table => new
                {
                    AnalysisId = table.Column<Guid>(type: "uuid", nullable: false),
                    Index = table.Column<int>(type: "integer", nullable: false),
                    Combinations = table.Column<double>(type: "double precision", nullable: false),
                    Progress = table.Column<double>(type: "double precision", nullable: false),
                    ScratchOffsets = table.Column<long[]>(type: "bigint[]", nullable: false),
                    Slices = table.Column<string>(type: "text", nullable: false),
                    Counts = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Shards", x => new { x.AnalysisId, x.Index });
                    table.ForeignKey(
                        name: "FK_Shards_Analyses_AnalysisId",
                        column: x => x.AnalysisId,
                        principalTable: "Analyses",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Subsamples",
                columns: table => new
                {
                    AnalysisId = table.Column<Guid>(type: "uuid", nullable: false),
                    Index = table.Column<int>(type: "integer", nullable: false),
                    MinMultiplicity = table.Column<int>(type: "integer", nullable: false),
                    MaxMultiplicity = table.Column<int>(type: "integer", nullable: false),
                    MinCount = table.Column<int>(type: "integer", nullable: true),
                    MaxCount = table.Column<int>(type: "integer", nullable: true),
                    Events = table.Column<long>(type: "bigint", nullable: false),
                    Factors_F2 = table.Column<double>(type: "double precision", nullable: true),
                    Factors_F2Error = table.Column<double>(type: "double precision", nullable: true),
                    Factors_F3 = table.Column<double>(type: "double precision", nullable: true),
                    Factors_F3Error = table.Column<double>(type: "double precision", nullable: true),
                    Factors_G3 = table.Column<double>(type: "double precision", nullable: true),
                    Factors_G3Error = table.Column<double>(type: "double precision", nullable: true),
                    Factors_MeanCount = table.Column<double>(type: "double precision", nullable: false),
                    Factors_MeanCountError = table.Column<double>(type: "double precision", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Subsamples", x => new { x.AnalysisId, x.Index });
                    table.ForeignKey(
                        name: "FK_Subsamples_Analyses_AnalysisId",
                        column: x => x.AnalysisId,
                        principalTable: "Analyses",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Histograms",
                columns: table => new
                {
                    AnalysisId = table.Column<Guid>(type: "uuid", nullable: false),
                    Observable = table.Column<int>(type: "integer", nullable: false),
                    Subsample = table.Column<int>(type: "integer", nullable: false),
                    Events = table.Column<long>(type: "bigint", nullable: false),
                    SiblingCounts = table.Column<long[]>(type: "bigint[]", nullable: false),
                    Sibling = table.Column<double[]>(type: "double precision[]", nullable: false),
                    PartlyMixed = table.Column<double[]>(type: "double precision[]", nullable: true),
                    Mixed = table.Column<double[]>(type: "double precision[]", nullable: false),
                    Reference = table.Column<double[]>(type: "double precision[]", nullable: false),
                    Cumulant = table.Column<double[]>(type: "double precision[]", nullable: false),
                    CumulantVariance = table.Column<double[]>(type: "double precision[]", nullable: false),
                    ReferenceVariance = table.Column<double[]>(type: "double precision[]", nullable: false),
                    Covariance = table.Column<double[]>(type: "double precision[]", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Histograms", x => new { x.AnalysisId, x.Observable, x.Subsample });
                    table.ForeignKey(
                        name: "FK_Histograms_Subsamples_AnalysisId_Subsample",
                        columns: x => new { x.AnalysisId, x.Subsample },
                        principalTable: "Subsamples",
                        principalColumns: new[] { "AnalysisId", "Index" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "GroupCounts",
                columns: table => new
                {
                    AnalysisId = table.Column<Guid>(type: "uuid", nullable: false),
                    Observable = table.Column<int>(type: "integer", nullable: false),
                    Subsample = table.Column<int>(type: "integer", nullable: false),
                    Counts = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_GroupCounts", x => new { x.AnalysisId, x.Observable, x.Subsample });
                    table.ForeignKey(
                        name: "FK_GroupCounts_Histograms_AnalysisId_Observable_Subsample",
                        columns: x => new { x.AnalysisId, x.Observable, x.Subsample },
                        principalTable: "Histograms",
                        principalColumns: new[] { "AnalysisId", "Observable", "Subsample" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Analyses_CreatedAt",
                table: "Analyses",
                column: "CreatedAt");

            migrationBuilder.CreateIndex(
                name: "IX_Analyses_Status",
                table: "Analyses",
                column: "Status");

            migrationBuilder.CreateIndex(
                name: "IX_Datasets_CreatedAt",
                table: "Datasets",
                column: "CreatedAt");

            migrationBuilder.CreateIndex(
                name: "IX_Datasets_Status",
                table: "Datasets",
                column: "Status");

            migrationBuilder.CreateIndex(
                name: "IX_Histograms_AnalysisId_Subsample",
                table: "Histograms",
                columns: new[] { "AnalysisId", "Subsample" });

            migrationBuilder.CreateIndex(
                name: "IX_Keys_Hash",
                table: "Keys",
                column: "Hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Receipts_CreatedAt",
                table: "Receipts",
                column: "CreatedAt");

            migrationBuilder.CreateIndex(
                name: "IX_Steps_JobId",
                table: "Steps",
                column: "JobId");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Datasets");

            migrationBuilder.DropTable(
                name: "GroupCounts");

            migrationBuilder.DropTable(
                name: "Keys");

            migrationBuilder.DropTable(
                name: "Multiplicities");

            migrationBuilder.DropTable(
                name: "Processes");

            migrationBuilder.DropTable(
                name: "Receipts");

            migrationBuilder.DropTable(
                name: "Shards");

            migrationBuilder.DropTable(
                name: "Steps");

            migrationBuilder.DropTable(
                name: "Store");

            migrationBuilder.DropTable(
                name: "Histograms");

            migrationBuilder.DropTable(
                name: "Subsamples");

            migrationBuilder.DropTable(
                name: "Analyses");
        }
    }
}
