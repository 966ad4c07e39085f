using Microsoft.Extensions.Logging;

namespace PowerFlow.Core.Studies.Opf;

internal static partial class StudyLog
{
    [LoggerMessage(404, LogLevel.Information, "There may be a lower minimum than the warm start's; starting cold as well")]
    public static partial void CheckingCold(ILogger logger);
}
