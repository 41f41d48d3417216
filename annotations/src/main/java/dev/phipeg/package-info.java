/**
 * The annotations in which a grammar is written. Phipeg's processor checks the grammar and
 * generates its parser while the compiler runs.
 *
 * <pre>
 * &#64;Rule("major:[0-9]+ '.' minor:[0-9]+ ('-' tag:[a-z]+)?")
 * public interface Version {
 *   int major();
 *   int minor();
 *   Optional&lt;String&gt; tag();
 * }
 *
 * Version v = VersionParser.parse("1.20-beta");
 * </pre>
 *
 * <p>Start with {@link dev.phipeg.Rule}, which shows the notation, and {@link dev.phipeg.Grammar}.
 */
package dev.phipeg;
