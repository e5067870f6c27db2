"""Classes: a teacher, the students who have joined, their answers, and the map that they share."""
