using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    internal partial class VertexRange : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "EventsWithVertex",
                table: "Datasets",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<double>(
                name: "MaxVertexZ",
                table: "Datasets",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "MinVertexZ",
                table: "Datasets",
                type: "REAL",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "EventsWithVertex",
                table: "Datasets");

            migrationBuilder.DropColumn(
                name: "MaxVertexZ",
                table: "Datasets");

            migrationBuilder.DropColumn(
                name: "MinVertexZ",
                table: "Datasets");
        }
    }
}
