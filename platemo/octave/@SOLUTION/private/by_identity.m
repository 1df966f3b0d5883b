function outputs = by_identity(operation, count, sets, options)
% A set function on the ids. Its first output is made solutions again.
    id = cellfun(@ids, sets, 'UniformOutput', false);
    outputs = cell(1, max(1, count));
    [outputs{:}] = operation(id{:}, options{:});
    members = cellfun(@(P) reshape(unwrap(P), 1, []), sets, 'UniformOutput', false);
    members = [members{:}];
    id = cellfun(@(one) one(:).', id, 'UniformOutput', false);
    [~, at] = ismember(outputs{1}, [id{:}]);
    outputs{1} = reshape(members(at), size(at));
end
