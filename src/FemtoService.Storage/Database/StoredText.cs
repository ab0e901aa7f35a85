using System.Text;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace FemtoService.Storage.Database;

/// <summary>Names and messages can hold what PostgreSQL refuses: a NUL, or half a surrogate pair.</summary>
internal sealed class StoredText() : ValueConverter<string, string>(
    text => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD'), stored => stored);
