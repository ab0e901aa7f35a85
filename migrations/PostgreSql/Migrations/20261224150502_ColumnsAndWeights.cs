using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    internal partial class ColumnsAndWeights : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.RenameColumn(
                name: "VertexClass",
                table: "Subsamples",
                newName: "MixingClass");

            migrationBuilder.AddColumn<double>(
                name: "WeightSquareSum",
                table: "Subsamples",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "WeightSum",
                table: "Subsamples",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<long[]>(
                name: "ByClass",
                table: "Multiplicities",
                type: "bigint[]",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "EventColumns",
                table: "Datasets",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "OfferedEventColumns",
                table: "Datasets",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "OfferedTrackColumns",
                table: "Datasets",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "TrackColumns",
                table: "Datasets",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "CutFlow",
                table: "Analyses",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<double>(
                name: "EffectiveEvents",
                table: "Analyses",
                type: "double precision",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "WeightSquareSum",
                table: "Subsamples");

            migrationBuilder.DropColumn(
                name: "WeightSum",
                table: "Subsamples");

            migrationBuilder.DropColumn(
                name: "ByClass",
                table: "Multiplicities");

            migrationBuilder.DropColumn(
                name: "EventColumns",
                table: "Datasets");

            migrationBuilder.DropColumn(
                name: "OfferedEventColumns",
                table: "Datasets");

            migrationBuilder.DropColumn(
                name: "OfferedTrackColumns",
                table: "Datasets");

            migrationBuilder.DropColumn(
                name: "TrackColumns",
                table: "Datasets");

            migrationBuilder.DropColumn(
                name: "CutFlow",
                table: "Analyses");

            migrationBuilder.DropColumn(
                name: "EffectiveEvents",
                table: "Analyses");

            migrationBuilder.RenameColumn(
                name: "MixingClass",
                table: "Subsamples",
                newName: "VertexClass");
        }
    }
}
