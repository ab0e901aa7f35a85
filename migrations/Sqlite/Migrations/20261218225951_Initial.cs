using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.Sqlite.Migrations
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
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    Spec = table.Column<string>(type: "TEXT", nullable: false),
                    DatasetIds = table.Column<string>(type: "TEXT", nullable: false),
                    Phase = table.Column<string>(type: "TEXT", nullable: false),
                    ShardsReleased = table.Column<int>(type: "INTEGER", nullable: false),
                    EventsAnalyzed = table.Column<long>(type: "INTEGER", nullable: true),
                    EventsLeftOut = table.Column<long>(type: "INTEGER", nullable: true),
                    CountingSeconds = table.Column<double>(type: "REAL", nullable: false),
                    Name = table.Column<string>(type: "TEXT", nullable: false),
                    Status = table.Column<string>(type: "TEXT", nullable: false),
                    Progress = table.Column<double>(type: "REAL", nullable: false),
                    Error = table.Column<string>(type: "TEXT", nullable: true),
                    Warnings = table.Column<string>(type: "TEXT", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    FinishedAt = table.Column<DateTime>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Analyses", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Datasets",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    Files = table.Column<string>(type: "TEXT", nullable: false),
                    ImportOptions = table.Column<string>(type: "TEXT", nullable: true),
                    Simulation = table.Column<string>(type: "TEXT", nullable: true),
                    Format = table.Column<string>(type: "TEXT", nullable: true),
                    Sha256 = table.Column<string>(type: "TEXT", nullable: true),
                    Events = table.Column<long>(type: "INTEGER", nullable: true),
                    Tracks = table.Column<long>(type: "INTEGER", nullable: true),
                    Species = table.Column<string>(type: "TEXT", nullable: false),
                    Name = table.Column<string>(type: "TEXT", nullable: false),
                    Status = table.Column<string>(type: "TEXT", nullable: false),
                    Progress = table.Column<double>(type: "REAL", nullable: false),
                    Error = table.Column<string>(type: "TEXT", nullable: true),
                    Warnings = table.Column<string>(type: "TEXT", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    FinishedAt = table.Column<DateTime>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Datasets", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Multiplicities",
                columns: table => new
                {
                    AnalysisId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Multiplicity = table.Column<int>(type: "INTEGER", nullable: false),
                    Events = table.Column<long>(type: "INTEGER", nullable: false),
                    IsLeftOut = table.Column<bool>(type: "INTEGER", nullable: false),
                    CountDistribution = table.Column<string>(type: "TEXT", nullable: false),
                    Factors_F2 = table.Column<double>(type: "REAL", nullable: true),
                    Factors_F2Error = table.Column<double>(type: "REAL", nullable: true),
                    Factors_F3 = table.Column<double>(type: "REAL", nullable: true),
                    Factors_F3Error = table.Column<double>(type: "REAL", nullable: true),
                    Factors_G3 = table.Column<double>(type: "REAL", nullable: true),
                    Factors_G3Error = table.Column<double>(type: "REAL", nullable: true),
                    Factors_MeanCount = table.Column<double>(type: "REAL", nullable: false),
                    Factors_MeanCountError = table.Column<double>(type: "REAL", nullable: true)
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
                    AnalysisId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Index = table.Column<int>(type: "INTEGER", nullable: false),
                    Combinations = table.Column<double>(type: "REAL", nullable: false),
                    Progress = table.Column<double>(type: "REAL", nullable: false),
                    ScratchOffset = table.Column<long>(type: "INTEGER", nullable: false),
                    Slices = table.Column<string>(type: "TEXT", nullable: false),
                    Counts = table.Column<byte[]>(type: "BLOB", nullable: true)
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
                    AnalysisId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Index = table.Column<int>(type: "INTEGER", nullable: false),
                    MinMultiplicity = table.Column<int>(type: "INTEGER", nullable: false),
                    MaxMultiplicity = table.Column<int>(type: "INTEGER", nullable: false),
                    Events = table.Column<long>(type: "INTEGER", nullable: false),
                    Factors_F2 = table.Column<double>(type: "REAL", nullable: true),
                    Factors_F2Error = table.Column<double>(type: "REAL", nullable: true),
                    Factors_F3 = table.Column<double>(type: "REAL", nullable: true),
                    Factors_F3Error = table.Column<double>(type: "REAL", nullable: true),
                    Factors_G3 = table.Column<double>(type: "REAL", nullable: true),
                    Factors_G3Error = table.Column<double>(type: "REAL", nullable: true),
                    Factors_MeanCount = table.Column<double>(type: "REAL", nullable: false),
                    Factors_MeanCountError = table.Column<double>(type: "REAL", nullable: true)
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
                    AnalysisId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Observable = table.Column<int>(type: "INTEGER", nullable: false),
                    Subsample = table.Column<int>(type: "INTEGER", nullable: false),
                    Events = table.Column<long>(type: "INTEGER", nullable: false),
                    SiblingCounts = table.Column<string>(type: "TEXT", nullable: false),
                    Sibling = table.Column<string>(type: "TEXT", nullable: false),
                    PartlyMixed = table.Column<string>(type: "TEXT", nullable: true),
                    Mixed = table.Column<string>(type: "TEXT", nullable: false),
                    Reference = table.Column<string>(type: "TEXT", nullable: false),
                    Cumulant = table.Column<string>(type: "TEXT", nullable: false),
                    CumulantVariance = table.Column<string>(type: "TEXT", nullable: false),
                    ReferenceVariance = table.Column<string>(type: "TEXT", nullable: false),
                    Covariance = table.Column<string>(type: "TEXT", nullable: false)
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
                    AnalysisId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Observable = table.Column<int>(type: "INTEGER", nullable: false),
                    Subsample = table.Column<int>(type: "INTEGER", nullable: false),
                    Counts = table.Column<byte[]>(type: "BLOB", nullable: false)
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
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Datasets");

            migrationBuilder.DropTable(
                name: "GroupCounts");

            migrationBuilder.DropTable(
                name: "Multiplicities");

            migrationBuilder.DropTable(
                name: "Shards");

            migrationBuilder.DropTable(
                name: "Histograms");

            migrationBuilder.DropTable(
                name: "Subsamples");

            migrationBuilder.DropTable(
                name: "Analyses");
        }
    }
}
