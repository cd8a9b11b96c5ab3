package org.fairgrid.scenarios.internal.schema;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.fairgrid.scenarios.internal.text.Words;

/** Names that must differ in more than case, since agents' addresses and spreadsheets ignore it. */
public final class UniqueNames {
    private final Map<String, String> owners = new HashMap<>();

    public void reserve(String name) {
        owners.put(name, "the " + name + " agent");
    }

    public String read(Block block, Key<String> key) {
        String name = block.get(key);
        if (block.ok(key)) {
            int line = block.place(key).line();
            String owner = owners.putIfAbsent(
                    name.strip().toLowerCase(Locale.ROOT), line > 0 ? "the item on line " + line : "another item");
            if (owner != null) {
                block.refuse(
                        key, Words.quote(name) + " already names " + owner + "; names must differ in more than case");
            }
        }
        return name;
    }
}
