using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    internal partial class CountsAndTrackSets : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // Scratch files and slices have another layout, so unfinished analyses are planned again.
            migrationBuilder.Sql("DELETE FROM Shards");
            migrationBuilder.Sql(
                "UPDATE Analyses SET Phase = 'Planning' WHERE Status IN ('Queued', 'Running') AND Phase <> 'WaitingForDatasets'");

            // DropColumn would rebuild the table, outside the transaction.
            migrationBuilder.Sql("ALTER TABLE Shards DROP COLUMN ScratchOffset");

            migrationBuilder.AddColumn<int>(
                name: "MaxCount",
                table: "Subsamples",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "MinCount",
                table: "Subsamples",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ScratchOffsets",
                table: "Shards",
                type: "TEXT",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "OtherCountDistributions",
                table: "Multiplicities",
                type: "TEXT",
                nullable: false,
                defaultValue: "[]");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "MaxCount",
                table: "Subsamples");

            migrationBuilder.DropColumn(
                name: "MinCount",
                table: "Subsamples");

            migrationBuilder.DropColumn(
                name: "ScratchOffsets",
                table: "Shards");

            migrationBuilder.DropColumn(
                name: "OtherCountDistributions",
                table: "Multiplicities");

            migrationBuilder.AddColumn<long>(
                name: "ScratchOffset",
                table: "Shards",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);
        }
    }
}
