function cells = num2cell(P)
    cells = num2cell(struct(P));
    for k = 1:numel(cells)
        cells{k} = class(cells{k}, 'SOLUTION');
    end
end
