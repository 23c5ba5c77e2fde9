import type { CharacterizedObject } from '../../model/model';
import type { Reader } from '../reader';
import { optional, type Topic } from '../topic';
import { UniqueNames } from '../unique-names';

export const objectTopic: Topic<CharacterizedObject> = {
  nodes: (model) => model.objects,
  record: ({ row }) => ({ entity: 'CHARACTERIZED_OBJECT', name: row.name, description: optional(row.description) }),
  read: readObjects,
};

function readObjects(reader: Reader): void {
  const names = new UniqueNames();
  for (const item of reader.graph.allWithoutSubtypes('CHARACTERIZED_OBJECT')) {
    const row = reader.addRow('objects', { name: item.trimmedText('name'), description: item.text('description') }, [
      item.id,
    ]);
    reader.fillIfBlank(row, 'name', 'Объект');
    reader.makeUnique(row, 'name', names);
    reader.objects.set(item.id, row);
    reader.graph.markImported(item);
  }
}
