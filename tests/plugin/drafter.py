"""What a drafter does to an issued sheet."""

import ezdxf

NOTE, LAYER = "Уточнить по месту", "Мои пометки"


def add_note(path, retyped=None):
    """With a block and a dimension, on a layer of their own. `retyped` is one of our texts."""
    document = ezdxf.readfile(path)
    document.layers.add(LAYER, color=5)
    space, on_layer = document.modelspace(), {"layer": LAYER}
    if retyped:
        space.query(f'TEXT[text=="{retyped}"]').first.dxf.text = "Петров"
    space.add_text(NOTE, dxfattribs=on_layer).set_placement((30, 10))
    document.blocks.new("Флажок").add_circle((0, 0), 3)
    space.add_blockref("Флажок", (40, 20), dxfattribs=on_layer)
    space.add_linear_dim((30, 30), (30, 25), (60, 25), dxfattribs=on_layer).render()
    document.saveas(path)
    return path.read_bytes()


def notes_on(path):
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    added = document.modelspace().query(f'*[layer=="{LAYER}"]')
    if added:
        assert sorted(entity.dxftype() for entity in added) == ["DIMENSION", "INSERT", "TEXT"]
        assert len(document.blocks["Флажок"]) == 1
        assert document.layers.get(LAYER).color == 5
    return [entity.dxf.text for entity in added.query("TEXT")]


def texts_on(path):
    return [entity.dxf.text for entity in ezdxf.readfile(path).modelspace().query("TEXT")]
