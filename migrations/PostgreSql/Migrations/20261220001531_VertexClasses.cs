using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    internal partial class VertexClasses : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.RenameColumn(
                name: "Slices",
                table: "Shards",
                newName: "Segments");

            migrationBuilder.AddColumn<int>(
                name: "VertexClass",
                table: "Subsamples",
                type: "integer",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "VertexClass",
                table: "Subsamples");

            migrationBuilder.RenameColumn(
                name: "Segments",
                table: "Shards",
                newName: "Slices");
        }
    }
}
