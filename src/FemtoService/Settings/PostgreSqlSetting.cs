using Npgsql;

namespace FemtoService.Settings;

/// <summary>Checks the connection string in "Femto:PostgreSql", and adds the defaults that suit the service.</summary>
internal static class PostgreSqlSetting
{
    public static string WithDefaults(string connectionString, int workers, RecoverySettings recovery)
    {
        try
        {
            var connection = new NpgsqlConnectionStringBuilder(connectionString);
            ArgumentException.ThrowIfNullOrEmpty(connection.Host, "Host");
            connection.ApplicationName ??= "FemtoService";

            // Npgsql's 100 would let one process take all of a default server's connections.
            if (!connection.ShouldSerialize("Maximum Pool Size"))
            {
                connection.MaxPoolSize = 16 + 2 * workers;
            }

            // A machine that vanishes in a transaction would otherwise hold its locks until TCP gives up, for hours.
            var patience = 2 * Math.Min(recovery.LeaseSeconds, 3600);
            connection.Options = $"-c idle_in_transaction_session_timeout={patience}s {connection.Options}".TrimEnd();
            return connection.ConnectionString;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException)
        {
            // The library's message can quote the password.
            throw new SettingsException(
                "Femto:PostgreSql must be like Host=db.example.org;Database=femto;Username=femto;Password=SECRET.");
        }
    }
}
