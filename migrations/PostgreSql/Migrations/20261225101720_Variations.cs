using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FemtoService.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    internal partial class Variations : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "HasSpectra",
                table: "Analyses",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "Run",
                table: "Analyses",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "VariationIds",
                table: "Analyses",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<Guid>(
                name: "VariationOf",
                table: "Analyses",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Work",
                table: "Analyses",
                type: "text",
                nullable: false,
                defaultValue: "[]");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "HasSpectra",
                table: "Analyses");

            migrationBuilder.DropColumn(
                name: "Run",
                table: "Analyses");

            migrationBuilder.DropColumn(
                name: "VariationIds",
                table: "Analyses");

            migrationBuilder.DropColumn(
                name: "VariationOf",
                table: "Analyses");

            migrationBuilder.DropColumn(
                name: "Work",
                table: "Analyses");
        }
    }
}
